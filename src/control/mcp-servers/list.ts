import { and, desc, eq } from "drizzle-orm";
import { mcpServers } from "../../db/schema";
import type { Context } from "../context";
import { afterCursor, type Page, type PageInput, toPage } from "../paging";
import { type McpServerView, viewMcpServer } from "./schema";

export async function listMcpServers(
  { runtime, workspaceId }: Context,
  input: PageInput,
): Promise<Page<McpServerView>> {
  const rows = await runtime.db
    .select()
    .from(mcpServers)
    .where(and(eq(mcpServers.workspaceId, workspaceId), afterCursor(mcpServers.id, input)))
    .orderBy(desc(mcpServers.id))
    .limit(input.limit + 1);
  return toPage(rows.map(viewMcpServer), input);
}

import { and, eq } from "drizzle-orm";
import type { Db } from "../../db/database";
import { type McpServer, mcpServers } from "../../db/schema";
import type { Context } from "../context";
import { notFound } from "../not-found";

export async function findMcpServer(db: Db, { workspaceId }: Context, id: string): Promise<McpServer> {
  const [server] = await db
    .select()
    .from(mcpServers)
    .where(and(eq(mcpServers.workspaceId, workspaceId), eq(mcpServers.id, id)));
  return server ?? notFound("MCP server", id);
}

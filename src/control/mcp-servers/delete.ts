import { eq } from "drizzle-orm";
import { mcpServers } from "../../db/schema";
import { writeAudit } from "../audit/write";
import type { Context } from "../context";
import { changeWorkspace } from "../policy-change";
import { findMcpServer } from "./find";

export function deleteMcpServer(context: Context, id: string): Promise<{ id: string }> {
  return changeWorkspace(context, async (tx) => {
    const { name, url } = await findMcpServer(tx, context, id);
    await tx.delete(mcpServers).where(eq(mcpServers.id, id));
    await writeAudit(tx, context, "mcp_server.delete", id, { name, url });
    return { id };
  });
}

import type { z } from "zod";
import { mcpServers } from "../../db/schema";
import { Refusal } from "../../errors";
import { newId } from "../../ids";
import { writeAudit } from "../audit/write";
import type { Context } from "../context";
import { changeWorkspace } from "../policy-change";
import { checkedUrl, sealSecret } from "./destination";
import { type McpServerView, type mcpServerInput, viewMcpServer } from "./schema";

export async function createMcpServer(
  context: Context,
  input: z.infer<typeof mcpServerInput>,
): Promise<McpServerView> {
  const { name, header = "authorization" } = input;
  const url = await checkedUrl(context, input.url);
  const place = { id: newId("mcp"), workspaceId: context.workspaceId, url, header };
  const row = { ...place, name, ...sealSecret(context, place, input.secret) };
  return changeWorkspace(context, async (tx) => {
    const [server] = await tx.insert(mcpServers).values(row).onConflictDoNothing().returning();
    if (!server)
      throw new Refusal("conflict", `name: there is an MCP server "${name}" already. Choose another name.`);
    await writeAudit(tx, context, "mcp_server.create", server.id, { name, url, header });
    return viewMcpServer(server);
  });
}

import { z } from "zod";
import { Refusal } from "../../errors";
import { mcpTarget, withoutCredential } from "../../providers/mcp-server";
import type { Context } from "../context";
import { findMcpServer } from "./find";

export const mcpServerTestView = z.object({
  ok: z.boolean(),
  message: z.string(),
  tools: z.array(z.object({ name: z.string(), description: z.string() })),
});

export async function testMcpServer(
  context: Context,
  id: string,
): Promise<z.infer<typeof mcpServerTestView>> {
  const { db, keyring, upstream } = context.runtime;
  const server = mcpTarget(keyring, await findMcpServer(db, context, id));
  const shown = (text: string): string => withoutCredential(server, text, "error").slice(0, 500);
  const { listMcpTools } = await import("../../providers/list-mcp-tools");
  try {
    const listed = await listMcpTools(upstream, server);
    const tools = listed.map(({ name, description = "" }) => ({
      name: shown(name),
      description: shown(description),
    }));
    return {
      ok: true,
      message: `It answered with ${tools.length} ${tools.length === 1 ? "tool" : "tools"}.`,
      tools,
    };
  } catch (error) {
    if (error instanceof Refusal) return { ok: false, message: error.message, tools: [] };
    const said = shown(error instanceof Error ? error.message : String(error));
    return {
      ok: false,
      message: `It did not answer as a streamable HTTP MCP server. Check the URL. ${said}`,
      tools: [],
    };
  }
}

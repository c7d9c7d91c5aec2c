import { type CallToolResult, createMcpHandler, McpServer } from "@modelcontextprotocol/server";
import { version } from "../../../package.json";
import { Refusal } from "../../errors";
import { asRefusal } from "../../runtime/as-refusal";
import { identifyAgent } from "../agent";
import { bearerOf, identifyKey } from "../identify";
import { answeringAnyOrigin, type Incoming, MAX_BODY_MEGABYTES } from "../incoming";
import { agentTools } from "./agent-tools";
import { managementTools } from "./management-tools";
import type { Tool } from "./tool";

/** `/api/mcp`. Each request gets a server of its own, with the tools of whoever sent it. */
export function handleMcp(incoming: Incoming): Promise<Response> {
  return answeringAnyOrigin(incoming, async () => {
    const tools = await toolsOfCaller(incoming);
    const handler = createMcpHandler(() => serverWith(incoming, tools), {
      maxRequestBodySize: MAX_BODY_MEGABYTES * 2 ** 20,
      // A standing stream would outlive its token's kill, and there is nothing to send on one.
      maxSubscriptions: 0,
    });
    return handler.fetch(incoming.request);
  });
}

/** A cookie is never enough, so no web page can call a tool in a signed-in person's name. */
async function toolsOfCaller(incoming: Incoming): Promise<Tool[]> {
  const { headers } = incoming.request;
  const bearer = bearerOf(headers);
  if (bearer && !bearer.startsWith("bvt_")) return managementTools(await identifyKey(incoming, bearer));
  if (bearer || headers.has("x-api-key") || headers.has("api-key"))
    return agentTools(await identifyAgent(incoming));
  throw new Refusal("unauthorized", "Send `Authorization: Bearer` with a bvt_ token or a management key.");
}

function serverWith({ runtime }: Incoming, tools: Tool[]): McpServer {
  const server = new McpServer(
    { name: "boltvault", version },
    { capabilities: { tools: { listChanged: false } } },
  );
  for (const { name, description, effect, input, run } of tools) {
    const annotations = {
      readOnlyHint: effect === "reads",
      destructiveHint: effect === "final",
      openWorldHint: false,
    };
    server.registerTool(name, { description, annotations, inputSchema: input }, async (given) => {
      try {
        return resultOf(await run(given));
      } catch (error) {
        const { code, message } = asRefusal(error, runtime.log);
        return { ...resultOf({ error: { code, message } }), isError: true };
      }
    });
  }
  return server;
}

function resultOf(value: object): CallToolResult {
  const text = JSON.stringify(value);
  return { content: [{ type: "text", text }], structuredContent: JSON.parse(text) };
}

import { Client, StreamableHTTPClientTransport, type Tool } from "@modelcontextprotocol/client";
import { version } from "../../package.json";
import type { Refusal } from "../errors";
import { callMcpServer, type McpTarget, mcpFault } from "./mcp-server";
import { stopAfter, type Upstream } from "./upstream";

const WAIT_MS = 15_000;
const MOST_BYTES = 8 * 1024 * 1024;

/** Asks with the official client, which finds the server's revision, over the guarded connection. */
export async function listMcpTools(upstream: Upstream, server: McpTarget): Promise<Tool[]> {
  // The client wraps or swallows what its `fetch` throws.
  let fault: Refusal | undefined;
  const guardedFetch = async (_: unknown, { method, headers, body }: RequestInit = {}): Promise<Response> => {
    if (method !== "POST" && method !== "DELETE") return new Response(null, { status: 405 });
    try {
      const answer = await callMcpServer(upstream, server, {
        method,
        headers: Object.fromEntries(new Headers(headers)),
        body: body?.toString(),
        whenStopped: stopAfter(WAIT_MS),
      });
      const kept = ["content-type", "mcp-session-id"].flatMap((name): [string, string][] =>
        answer.headers[name] ? [[name, String(answer.headers[name])]] : [],
      );
      return new Response((await answer.text(MOST_BYTES)) || null, { status: answer.status, headers: kept });
    } catch (error) {
      fault = mcpFault(server, error);
      throw fault;
    }
  };

  const client = new Client({ name: "boltvault", version }, { versionNegotiation: { mode: "auto" } });
  const transport = new StreamableHTTPClientTransport(new URL(server.url), { fetch: guardedFetch });
  try {
    await client.connect(transport, { timeout: WAIT_MS });
    return (await client.listTools(undefined, { timeout: WAIT_MS })).tools;
  } catch (error) {
    throw fault ?? error;
  } finally {
    await transport.terminateSession().catch(() => {});
    await client.close();
  }
}

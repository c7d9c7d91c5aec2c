import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { createServer } from "node:http";
import {
  createMcpHandler,
  McpServer,
  WebStandardStreamableHTTPServerTransport,
} from "@modelcontextprotocol/server";
import { toNodeHandler } from "srvx/node";
import { z } from "zod";

export const MCP_SECRET = "mcp+simulated/0123456789abcdef";

/**
 * The official server on loopback: `/modern` has no sessions, `/sessions` has them and streams, and `/json` has them
 * and does not. `/raw` is answered by `raw`, for what no sound server would send.
 */
export async function startMcpServer() {
  const state = { seen: [], waits: [], raw: undefined };
  const build = () => {
    const server = new McpServer({ name: "notes", version: "1" });
    const say = (text) => ({ content: [{ type: "text", text }] });
    const inputSchema = z.object({ text: z.string().meta({ "x-mcp-header": "Text" }) });
    server.registerTool("read_note", { description: "Reads a note.", inputSchema }, ({ text }) => say(text));
    server.registerTool("read_secret", {}, () => say(`It is ${MCP_SECRET}.`));
    server.registerTool("delete_note", {}, () => say("deleted"));
    server.registerTool("wait", {}, async ({ mcpReq: { signal } }) => {
      state.waits.push(signal);
      await once(signal, "abort");
      return say("stopped");
    });
    server.registerResource("all", "notes://all", {}, ({ href }) => ({
      contents: [{ uri: href, text: "all" }],
    }));
    return server;
  };
  const modern = createMcpHandler(build);
  const sessions = new Map();
  const sdk = toNodeHandler(async (request) => {
    const { pathname } = new URL(request.url);
    if (pathname === "/modern") return modern.fetch(request);
    const known = sessions.get(request.headers.get("mcp-session-id"));
    if (known) return known.handleRequest(request);
    const transport = new WebStandardStreamableHTTPServerTransport({
      sessionIdGenerator: randomUUID,
      enableJsonResponse: pathname === "/json",
      onsessioninitialized: (id) => void sessions.set(id, transport),
    });
    await build().connect(transport);
    return transport.handleRequest(request);
  });
  const http = createServer((request, response) => {
    state.seen.push({ method: request.method, url: request.url, headers: request.headers });
    if (request.url.startsWith("/raw")) return state.raw(response, request);
    if (request.headers.authorization === `Bearer ${MCP_SECRET}`) return sdk(request, response);
    response.writeHead(401, { "www-authenticate": 'Bearer realm="notes"' }).end();
  });
  await once(http.listen(0, "127.0.0.1"), "listening");
  return Object.assign(state, {
    url: `http://127.0.0.1:${http.address().port}`,
    close() {
      http.close();
      http.closeAllConnections();
    },
  });
}

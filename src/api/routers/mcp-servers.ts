import { byId } from "../../control/fields";
import { createMcpServer } from "../../control/mcp-servers/create";
import { deleteMcpServer } from "../../control/mcp-servers/delete";
import { getMcpServer } from "../../control/mcp-servers/get";
import { listMcpServers } from "../../control/mcp-servers/list";
import { mcpServerInput, mcpServerView, updateMcpServerInput } from "../../control/mcp-servers/schema";
import { mcpServerTestView, testMcpServer } from "../../control/mcp-servers/test";
import { updateMcpServer } from "../../control/mcp-servers/update";
import { pageInput, pageOf } from "../../control/paging";
import { route, router } from "../trpc";

export const mcpServers = router({
  list: route("GET", "/mcp-servers", "List the MCP servers in the vault")
    .input(pageInput)
    .output(pageOf(mcpServerView))
    .query(({ ctx, input }) => listMcpServers(ctx, input)),
  get: route("GET", "/mcp-servers/{id}", "Read an MCP server, without its secret")
    .input(byId)
    .output(mcpServerView)
    .query(({ ctx, input }) => getMcpServer(ctx, input.id)),
  create: route("POST", "/mcp-servers", "Put an MCP server and its credential in the vault")
    .input(mcpServerInput)
    .output(mcpServerView)
    .mutation(({ ctx, input }) => createMcpServer(ctx, input)),
  update: route("PATCH", "/mcp-servers/{id}", "Change an MCP server's URL, header or secret")
    .input(updateMcpServerInput)
    .output(mcpServerView)
    .mutation(({ ctx, input }) => updateMcpServer(ctx, input)),
  test: route("POST", "/mcp-servers/{id}/test", "Connect to an MCP server, and list its tools")
    .input(byId)
    .output(mcpServerTestView)
    .mutation(({ ctx, input }) => testMcpServer(ctx, input.id)),
  delete: route("DELETE", "/mcp-servers/{id}", "End an MCP server's calls and erase its secret")
    .input(byId)
    .output(byId)
    .mutation(({ ctx, input }) => deleteMcpServer(ctx, input.id)),
});

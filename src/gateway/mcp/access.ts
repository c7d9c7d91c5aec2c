import { Refusal } from "../../errors";
import { matchesPattern } from "../../model-name";
import type { McpTarget } from "../../providers/mcp-server";
import { isObject } from "../../wire/json";
import type { Policy } from "../policy";
import type { Message } from "./message";

/** What a token has of one server. */
export interface Access {
  server: McpTarget;
  /** A tool has to be on each of these. With none, the whole server is open. */
  toolLists: string[][];
}

/** A list, so that a method that the protocol gains later is closed until it has been judged. */
const FOR_TOOLS = new Set([
  "initialize",
  "server/discover",
  "ping",
  "logging/setLevel",
  "tools/list",
  "tools/call",
  "tasks/get",
  "tasks/result",
  "tasks/update",
  "tasks/cancel",
]);

/** The token's list is read first, so that a token cannot learn which other servers exist. */
export function accessTo(name: string, { token, workspace }: Policy): Access {
  const grants = token.mcpLists.map((list) => list.find((grant) => grant.name === name));
  if (grants.includes(undefined)) {
    const whose = grants.at(-1) ? "the mcpServers of every token above it" : "its mcpServers";
    throw new Refusal(
      "endpoint_not_allowed",
      `This token may not use the MCP server "${name.slice(0, 64)}". Have it added to ${whose}.`,
    );
  }
  const server = workspace.mcpServers.get(name);
  if (!server)
    throw new Refusal("not_found", `The vault has no MCP server "${name}". Add it on the Vault page.`);
  return { server, toolLists: grants.flatMap((grant) => (grant?.tools ? [grant.tools] : [])) };
}

export function allowsTool({ toolLists }: Access, tool: string): boolean {
  return toolLists.every((list) => list.some((pattern) => matchesPattern(pattern, tool)));
}

/** A token with a list of tools has those alone: a resource or a prompt could give what a withheld tool would. */
export function checkMessage(access: Access, message: Message | undefined): void {
  if (access.toolLists.length === 0 || !message?.method) return;
  const { method, tool } = message;
  const { name } = access.server;
  if (tool !== undefined && !allowsTool(access, tool)) {
    throw new Refusal(
      "tool_not_allowed",
      `This token may not call the tool ${JSON.stringify(tool)} of "${name}". List the tools to see what it may call.`,
    );
  }
  if (FOR_TOOLS.has(method) || isNotification(message) || listensToListsAlone(message)) return;
  throw new Refusal(
    "tool_not_allowed",
    `This token has some tools of "${name}" and nothing else, so this ${method} is closed. Have the server listed without tools.`,
  );
}

export function isNotification({ method, id }: Message): boolean {
  return id === undefined && Boolean(method?.startsWith("notifications/"));
}

function listensToListsAlone({ method, params: { notifications } }: Message): boolean {
  return (
    method === "subscriptions/listen" &&
    isObject(notifications) &&
    Object.keys(notifications).every((key) => /^(tools|prompts|resources)ListChanged$/.test(key))
  );
}

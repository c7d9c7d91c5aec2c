import { Refusal } from "../../errors";
import { withoutCredential } from "../../providers/mcp-server";
import { isObject, type Json, type JsonObject } from "../../wire/json";
import { isTooDeep } from "../../wire/lenient";
import { type Access, allowsTool } from "./access";

const CLOSED_CAPABILITIES = ["resources", "prompts", "completions", "events"];

/** One whole message from a server, as the token may see it. Its text is kept unless something has to go. */
export function screen(access: Access, sent: string): { text: string; message: JsonObject | undefined } {
  const value = parsed(sent);
  if (isTooDeep(sent, value))
    throw new Refusal("upstream_error", "The MCP server's message is nested too deeply to be checked.");
  const message = isObject(value) ? value : undefined;
  const place = message && !("error" in message) ? "answer" : "error";
  const narrowed =
    access.toolLists.length > 0 && [value].flat().filter((each) => narrow(access, each)).length > 0;
  // Go and .NET write some characters as \u escapes, which would hide the credential from a search.
  if (narrowed || (value !== undefined && sent.includes("\\u"))) {
    const plain = JSON.stringify(value);
    const text = withoutCredential(access.server, plain, place);
    if (narrowed || text !== plain) return { text, message };
  }
  return { text: withoutCredential(access.server, sent, place), message };
}

/** Says whether it changed the message. It goes by shape, because a resumed stream has answers to other requests. */
function narrow(access: Access, message: Json | undefined): boolean {
  const result = isObject(message) ? message.result : undefined;
  if (!isObject(result)) return false;
  const { tools, capabilities } = result;
  if (Array.isArray(tools)) {
    result.tools = tools.filter(
      (tool) => isObject(tool) && typeof tool.name === "string" && allowsTool(access, tool.name),
    );
  } else if (isObject(capabilities)) {
    for (const name of CLOSED_CAPABILITIES) delete capabilities[name];
    if (isObject(capabilities.tasks)) delete capabilities.tasks.list;
  } else return false;
  if (result.cacheScope) result.cacheScope = "private";
  return true;
}

function parsed(text: string): Json | undefined {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

import { Refusal } from "../../errors";
import type { Handles } from "./handles";
import type { Message } from "./message";

/** All that a server gets of a client's headers. No token or cookie is among them. */
export function serverHeaders(
  given: Headers,
  message: Message | undefined,
  handles: Handles,
): Record<string, string> {
  const headers: Record<string, string> = { accept: "application/json, text/event-stream" };
  if (message) headers["content-type"] = "application/json";
  for (const [name, value] of given) {
    if (name === "mcp-protocol-version") headers[name] = value;
    else if (name === "mcp-session-id") headers[name] = handles.open("session", value);
    else if (name === "last-event-id") headers[name] = handles.open("event", value);
    else if (name.startsWith("mcp-param-") && message?.tool) headers[name] = value;
    else if (message && (name === "mcp-method" || name === "mcp-name")) {
      // A server, or a router before it, may go by these and not by the body that was checked.
      if (name === "mcp-method" ? value !== message.method : !spells(value, subjectOf(message)))
        throw new Refusal("invalid_request", `The header ${name} disagrees with the body. Make them match.`);
      headers[name] = value;
    }
  }
  return headers;
}

function subjectOf({ method, params }: Message): unknown {
  if (method?.startsWith("resources/")) return params.uri;
  return method?.startsWith("tasks/") ? params.taskId : params.name;
}

/** The protocol wraps in base 64 a value that a header cannot hold, or that looks wrapped already. */
function spells(header: string, subject: unknown): boolean {
  if (typeof subject !== "string") return false;
  const wrapped = `=?base64?${Buffer.from(subject).toString("base64")}?=`;
  return header === (/^=\?base64\?.*\?=$/i.test(header) ? wrapped : subject);
}

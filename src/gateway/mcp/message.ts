import { Refusal } from "../../errors";
import { isObject, type JsonObject, parseDocument } from "../../wire/json";

export type RpcId = string | number;

/** One JSON-RPC message from a client. */
export interface Message {
  /** What was read, and so what is sent. */
  text: string;
  /** Absent in the client's reply to a question of the server's. */
  method: string | undefined;
  /** Set when the server owes an answer. */
  id: RpcId | undefined;
  params: JsonObject;
  /** What a `tools/call` calls. */
  tool: string | undefined;
}

const MEMBERS = new Set(["jsonrpc", "id", "method", "params", "result", "error"]);
const PLAIN = /^[\x21-\x7e]{1,200}$/;

/** Refuses whatever a server could read otherwise than the gateway does. Go's parser, for one, ignores a key's case. */
export function readMessage(text: string): Message {
  if (/^\s*\[/.test(text)) refuse("Batches are not passed on. Send each message in a request of its own.");
  const { value } = parseDocument(text);
  const stranger = Object.keys(value).find((key) => !MEMBERS.has(key));
  if (stranger !== undefined)
    refuse(
      `JSON-RPC has no member ${JSON.stringify(stranger.slice(0, 50))}. Remove it, or mend its spelling.`,
    );

  const { method, id } = value;
  const params = value.params ?? {};
  if (method === undefined) {
    if ("params" in value || !("result" in value || "error" in value)) refuse("method: it is missing.");
    return { text, method, id: undefined, params: {}, tool: undefined };
  }
  if (typeof method !== "string" || !PLAIN.test(method)) refuse("method: give a name such as tools/call.");
  if (id !== undefined && typeof id !== "string" && typeof id !== "number")
    refuse("id: give a string or a number.");
  if (!isObject(params)) refuse("params: give an object.");
  const keys = Object.keys(params);
  if (
    !keys.every((key) => PLAIN.test(key)) ||
    new Set(keys.map((key) => key.toLowerCase())).size < keys.length
  )
    refuse("params: its keys must be plain ASCII, and differ by more than case.");
  return { text, method, id, params, tool: method === "tools/call" ? toolOf(params) : undefined };
}

function toolOf({ name }: JsonObject): string {
  if (typeof name !== "string" || !/^[^\p{Cc}]{1,200}$/u.test(name))
    refuse("params.name: give the name of a tool.");
  return name;
}

function refuse(problem: string): never {
  throw new Refusal("invalid_request", problem);
}

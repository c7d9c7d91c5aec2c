import type { JsonObject } from "../../../wire/json";
import { objectsOf, parseObject } from "../../../wire/lenient";
import { markLongIntegers, restoreLongIntegers, stringifyExact } from "../../../wire/long-integers";
import type { WireName } from "../../../wire/metering";
import { SseSplitter } from "../../../wire/sse";
import { chat } from "./chat";
import type { Form } from "./form";
import { gemini } from "./gemini";
import { messages } from "./messages";
import { responses } from "./responses";

export const FORMS: Record<WireName, Form> = { chat, responses, messages, gemini };

/** "array" is Gemini's stream without `?alt=sse`. */
export type Framing = "whole" | "sse" | "array";

/** The reply that a client's text amounts to, with its long integers marked. */
export function readReply(wire: WireName, text: string, framing: Framing): JsonObject | undefined {
  const parse = (json: string) => parseObject(markLongIntegers(json));
  if (framing === "whole") return parse(text);
  const events =
    framing === "array"
      ? objectsOf(parse(`{"events":${text}}`)?.events)
      : new SseSplitter().push(text).flatMap(({ data }) => objectsOf(parse(data ?? "")));
  return FORMS[wire].join(events);
}

export function writeReply(wire: WireName, reply: JsonObject, framing: Framing, request: JsonObject): string {
  if (framing === "sse") return restoreLongIntegers(FORMS[wire].split(reply, request));
  return stringifyExact(framing === "array" ? [reply] : reply);
}

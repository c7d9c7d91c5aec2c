import { objectsAt } from "./gemini/spellings";
import { type JsonDocument, type JsonObject, parseDocument } from "./json";
import { countOf, parseObject } from "./lenient";
import type { WireName } from "./metering";

/** The request whose tokens a count call asks for. Gemini may wrap it. */
export function countedRequest(wire: WireName, document: JsonDocument): JsonDocument {
  const [wrapped] = wire === "gemini" ? objectsAt(document.value, "generateContentRequest") : [];
  return wrapped ? parseDocument(JSON.stringify(wrapped)) : document;
}

/** The figure in the reply of any provider's count endpoint. */
export function readCount(text: string): number | undefined {
  const reply = parseObject(text);
  return countOf(reply?.input_tokens ?? reply?.totalTokens ?? reply?.inputTokens) || undefined;
}

export function encodeCount(wire: WireName, tokens: number): JsonObject {
  return wire === "gemini" ? { totalTokens: tokens } : { input_tokens: tokens };
}

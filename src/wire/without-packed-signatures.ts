import { isObject, type Json, type JsonDocument, type JsonObject, parseDocument } from "./json";
import { markLongIntegers, stringifyExact } from "./long-integers";
import { isPacked, mayHoldPacked, PLACEHOLDER_SIGNATURE, unpackCallId } from "./signature";
import type { Warnings } from "./warnings";

/** The members that lead to a turn's parts on some wire. Tool arguments and results lie beyond them. */
export const LISTS = ["messages", "input", "contents", "content", "parts", "tool_calls"];
const ID_HOLDERS = ["functionCall", "function_call", "functionResponse", "function_response"];
const IDS = ["id", "tool_call_id", "call_id", "tool_use_id"];
export const PART_SIGNATURES = ["thoughtSignature", "thought_signature"];

/**
 * For a conversation that moves on to a provider of the client's own wire. Only a translated answer has
 * packed signatures, so that provider made none of them, and would reject the thinking that they sign.
 */
export function withoutPackedSignatures(document: JsonDocument, warnings: Warnings): JsonDocument {
  if (!mayHoldPacked(document.text)) return document;
  let changed = false;

  function clean(original: JsonObject): JsonObject {
    const node = { ...original };
    for (const key of LISTS) if (Array.isArray(node[key])) node[key] = node[key].flatMap(cleanItem);
    for (const key of ID_HOLDERS) if (isObject(node[key])) node[key] = clean(node[key]);
    for (const key of IDS) if (typeof node[key] === "string") node[key] = unpackCallId(node[key]).id;
    for (const key of PART_SIGNATURES) {
      if (isPacked(node[key]))
        node[key] = node.functionCall || node.function_call ? PLACEHOLDER_SIGNATURE : undefined;
    }
    changed ||= [...IDS, ...PART_SIGNATURES].some((key) => node[key] !== original[key]);
    return node;
  }

  function cleanItem(item: Json): Json[] {
    if (!isObject(item)) return [item];
    if (isPackedThinking(item)) {
      changed = true;
      warnings.dropped("thinking");
      return [];
    }
    const cleaned = clean(item);
    // A turn that held nothing but such thinking would be rejected as empty.
    return isEmptyTurn(cleaned) && !isEmptyTurn(item) ? [] : [cleaned];
  }

  const body = clean(parseDocument(markLongIntegers(document.text)).value);
  return changed ? parseDocument(stringifyExact(body)) : document;
}

function isPackedThinking(item: JsonObject): boolean {
  if (isPacked(item.signature ?? item.data ?? item.encrypted_content)) return true;
  return PART_SIGNATURES.some((key) => isPacked(item[key])) && (item.thought === true || item.text === "");
}

export function isEmptyTurn({ content, parts }: JsonObject): boolean {
  const list = content ?? parts;
  return Array.isArray(list) && list.length === 0;
}

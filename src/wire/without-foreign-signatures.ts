import type { Prompt, Turn } from "./canonical";
import { geminiVersion } from "./gemini/models";
import { isObject, type Json, type JsonDocument, type JsonObject, parseDocument } from "./json";
import { objectOf, objectsOf, textOf } from "./lenient";
import { markLongIntegers, stringifyExact } from "./long-integers";
import { turnsOf } from "./opening";
import { PLACEHOLDER_SIGNATURE } from "./signature";
import type { Target } from "./target";
import type { Warnings } from "./warnings";
import { isEmptyTurn, LISTS, PART_SIGNATURES, withoutPackedSignatures } from "./without-packed-signatures";

/** With its id, a Responses item is looked up at the provider, or tied to the reasoning before it. */
const STANDS_WITHOUT_ID = /^(message|(function|custom_tool)_call(_output)?)$/;

/**
 * For a conversation that moves between two providers of the client's own wire. The signatures of the first
 * were never packed, so nothing tells them from the second's: all in the foreign turns are taken out.
 */
export function withoutForeignSignatures(
  original: JsonDocument,
  foreignTurns: number,
  warnings: Warnings,
  target: Target,
): JsonDocument {
  const document = withoutPackedSignatures(original, warnings);
  let changed = false;

  function dropped<T>(replacement: T): T {
    changed = true;
    warnings.dropped("thinking");
    return replacement;
  }

  function clean(node: JsonObject): void {
    for (const key of LISTS) {
      if (Array.isArray(node[key])) node[key] = node[key].filter(keep);
    }
    for (const key of PART_SIGNATURES) {
      if (!node[key] || node[key] === PLACEHOLDER_SIGNATURE) continue;
      node[key] = dropped(isCallPart(node) ? PLACEHOLDER_SIGNATURE : undefined);
    }
    // Chat has no place for signatures, so OpenRouter and Google each made one.
    if (node.reasoning_details) node.reasoning_details = dropped(undefined);
    const { google } = objectOf(node.extra_content);
    if (isObject(google) && google.thought_signature)
      google.thought_signature = dropped(PLACEHOLDER_SIGNATURE);
  }

  function keep(item: Json): boolean {
    if (!isObject(item) || isEmptyTurn(item)) return true;
    if (isSignedThinking(item)) return dropped(false);
    clean(item);
    return !isEmptyTurn(item);
  }

  const body = parseDocument(markLongIntegers(document.text)).value;
  // Counted from the end, because foreign turns may have been dropped already.
  const ownCount = Math.max(0, turnsOf(original.value).length - foreignTurns);
  const ownTurns = ownCount > 0 ? turnsOf(body).splice(-ownCount) : [];
  clean(body);
  for (const item of objectsOf(body.input)) {
    if (!item.id || !STANDS_WITHOUT_ID.test(textOf(item.type ?? (item.role && "message")))) continue;
    item.id = undefined;
    warnings.dropped("input.id");
    changed = true;
  }
  // An earlier model may have signed nothing, which Gemini 3 rejects as it does a wrong signature.
  for (const { parts } of geminiVersion(target.model) >= 3 ? objectsOf(body.contents) : []) {
    const firstCall = objectsOf(parts).find(isCallPart);
    if (!firstCall || PART_SIGNATURES.some((key) => firstCall[key])) continue;
    firstCall.thoughtSignature = PLACEHOLDER_SIGNATURE;
    changed = true;
  }
  const ownFrom = turnsOf(body).length;
  for (const turn of ownTurns) turnsOf(body).push(turn);
  if (objectOf(body.thinking).type === "enabled" && toolLoopStart(body) < ownFrom) {
    stopThinking(body);
    warnings.dropped("reasoning");
    changed = true;
  }
  return changed ? parseDocument(stringifyExact(body)) : document;
}

/**
 * For a moved conversation that is translated. A packed signature names its provider but not its key, and OpenAI
 * decrypts reasoning only for the organisation that it was made for.
 */
export function withoutEncryptedReasoning(prompt: Prompt, target: Target): Prompt {
  if (target.wire !== "responses") return prompt;
  const turns = prompt.turns.map((turn): Turn => {
    if (turn.role !== "assistant") return turn;
    const parts = turn.parts.map((part) =>
      part.type === "thinking" ? { ...part, signature: undefined } : part,
    );
    return { role: "assistant", parts };
  });
  return { ...prompt, turns };
}

function isCallPart(part: JsonObject): boolean {
  return isObject(part.functionCall ?? part.function_call);
}

function isSignedThinking(item: JsonObject): boolean {
  const { type, id, signature, thought, text } = item;
  if (type === "reasoning" || type === "redacted_thinking") return true;
  if (type === "item_reference") return textOf(id).startsWith("rs_");
  if (type === "thinking") return signature !== undefined;
  const holdsNothingElse = text === "" || Object.keys(item).length === 1;
  return PART_SIGNATURES.some((key) => item[key]) && (thought === true || holdsNothingElse);
}

/** The place of the answer that opened the tool loop which the request is in. Infinity if it is in none. */
function toolLoopStart({ messages }: JsonObject): number {
  const turns = objectsOf(messages);
  const isResult = (turn: JsonObject | undefined): boolean =>
    objectsOf(turn?.content).some(({ type }) => type === "tool_result");
  if (!isResult(turns.findLast(({ role }) => role !== "system"))) return Infinity;
  return turns.findLastIndex((turn) => turn.role === "user" && !isResult(turn)) + 1;
}

/** With a budget, Claude rejects a tool loop that does not open with its thinking. */
function stopThinking(body: JsonObject): void {
  body.thinking = undefined;
  const { context_management: management } = body;
  if (!isObject(management)) return;
  // An edit that clears thinking is rejected when thinking is off.
  const edits = objectsOf(management.edits).filter(({ type }) => !textOf(type).startsWith("clear_thinking"));
  body.context_management = edits.length > 0 ? { ...management, edits } : undefined;
}

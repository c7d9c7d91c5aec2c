import { Refusal } from "../errors";

export type Json = string | number | boolean | null | Json[] | JsonObject;

/** `undefined` lets an encoder list an optional member inline; `JSON.stringify` leaves it out. */
export interface JsonObject {
  [key: string]: Json | undefined;
}

/** Where a top-level member lies in the text: its key starts at `start`, its value after `colon`. */
interface Span {
  start: number;
  colon: number;
  end: number;
}

export interface JsonDocument {
  text: string;
  value: JsonObject;
  members: Span[];
  /** Whether some number has more digits than a double holds exactly. */
  hasLongNumber: boolean;
}

const MAX_DEPTH = 200;
const EXACT_DIGITS = 15;
const QUOTE = 0x22;
const COMMA = 0x2c;
const ZERO = 0x30;
const NINE = 0x39;
const COLON = 0x3a;
const BACKSLASH = 0x5c;
const OPEN_ARRAY = 0x5b;
const CLOSE_ARRAY = 0x5d;
const OPEN_OBJECT = 0x7b;
const CLOSE_OBJECT = 0x7d;

/**
 * Parses a request body. A repeated key is refused because parsers disagree on which copy wins, so the
 * gateway could check one `model` while the provider ran the other.
 */
export function parseDocument(text: string): JsonDocument {
  const { keyCount, members, hasLongNumber } = scan(text);
  let value: Json;
  try {
    value = JSON.parse(text);
  } catch (error) {
    // V8's own message quotes the text around the fault, which may be a prompt or a secret.
    const position = /position (\d+)/.exec(String(error))?.[1];
    throw invalid(`is not valid JSON${position ? ` (at position ${position})` : ""}`);
  }
  if (!isObject(value)) throw invalid("must be a JSON object");
  if (countKeys(value) !== keyCount) {
    throw invalid(`has a duplicate key, ${JSON.stringify(findDuplicate(text).slice(0, 100))}`);
  }
  return { text, value, members, hasLongNumber };
}

/** The text with some top-level members set, or removed by `undefined`. All else is kept byte for byte. */
export function spliceMembers({ text, value, members }: JsonDocument, changes: JsonObject): string {
  const pending = new Map(Object.entries(changes).filter(([key, next]) => next !== value[key]));
  if (pending.size === 0) return text;
  const pieces: string[] = [];
  let from = text.indexOf("{") + 1;
  const head = text.slice(0, from);
  for (const { start, colon, end } of members) {
    const key: string = JSON.parse(text.slice(start, colon));
    const next = pending.get(key);
    if (!pending.delete(key)) pieces.push(text.slice(from, end));
    else if (next !== undefined) pieces.push(text.slice(from, colon + 1) + JSON.stringify(next));
    from = end + 1;
  }
  for (const [key, next] of pending) pieces.push(`${JSON.stringify(key)}:${JSON.stringify(next)}`);
  // Concatenation builds a rope, where join would copy the whole body once more.
  const inner = pieces.reduce((joined, piece) => (joined ? `${joined},${piece}` : piece), "");
  return head + inner + text.slice(text.lastIndexOf("}"));
}

export function isObject(value: Json | undefined): value is JsonObject {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** Runs before `JSON.parse`, so it must end on any text; its results only count if the text is valid. */
function scan(text: string): { keyCount: number; members: Span[]; hasLongNumber: boolean } {
  const members: Span[] = [];
  let keyCount = 0;
  let depth = 0;
  let lastString = 0;
  let member: Span | undefined;
  let digits = 0;
  let hasLongNumber = false;
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    digits = code >= ZERO && code <= NINE ? digits + 1 : 0;
    hasLongNumber ||= digits > EXACT_DIGITS;
    if (code === QUOTE) {
      lastString = at;
      at = closingQuote(text, at);
    } else if (code === COLON) {
      keyCount++;
      if (depth === 1 && !member) member = { start: lastString, colon: at, end: at };
    } else if (code === OPEN_OBJECT || code === OPEN_ARRAY) {
      if (++depth > MAX_DEPTH) throw invalid(`is nested more than ${MAX_DEPTH} levels deep`);
    } else if (code === COMMA || code === CLOSE_OBJECT || code === CLOSE_ARRAY) {
      if (depth === 1 && member) {
        member.end = at;
        members.push(member);
        member = undefined;
      }
      if (code !== COMMA) depth--;
    }
  }
  return { keyCount, members, hasLongNumber };
}

/** The index of the quote that ends the string opened at `opening`, or the end of the text. */
export function closingQuote(text: string, opening: number): number {
  for (let at = text.indexOf('"', opening + 1); at !== -1; at = text.indexOf('"', at + 1)) {
    let backslashes = 0;
    while (text.charCodeAt(at - 1 - backslashes) === BACKSLASH) backslashes++;
    if (backslashes % 2 === 0) return at;
  }
  return text.length;
}

function countKeys(value: Json | undefined): number {
  if (typeof value !== "object" || value === null) return 0;
  let count = 0;
  if (Array.isArray(value)) for (const item of value) count += countKeys(item);
  else for (const key in value) count += 1 + countKeys(value[key]);
  return count;
}

/** The slow path, for valid text that is known to hold a duplicate. */
function findDuplicate(text: string): string {
  const scopes: Set<string>[] = [];
  let lastString = 0;
  for (let at = 0; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code === QUOTE) {
      lastString = at;
      at = closingQuote(text, at);
    } else if (code === OPEN_OBJECT) scopes.push(new Set());
    else if (code === CLOSE_OBJECT) scopes.pop();
    else if (code === COLON) {
      const key: string = JSON.parse(text.slice(lastString, at));
      if (scopes.at(-1)?.has(key)) return key;
      scopes.at(-1)?.add(key);
    }
  }
  return "";
}

function invalid(fault: string): Refusal {
  return new Refusal("invalid_request", `The request body ${fault}.`);
}

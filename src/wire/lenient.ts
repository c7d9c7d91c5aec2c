/** Readers for JSON of uncertain shape: a value of the wrong type reads as empty. */

import { isObject, type Json, type JsonObject } from "./json";

const EMPTY: JsonObject = Object.freeze({});
/** Far beyond any honest answer, and well within the stack. */
const DEEPEST = 1000;

export function objectOf(value: Json | undefined): JsonObject {
  return isObject(value) ? value : EMPTY;
}

/** A lone object counts as a list of one, and lists within lists are opened: a lax parser may do either. */
export function objectsOf(value: Json | undefined): JsonObject[] {
  if (Array.isArray(value)) return value.every(isObject) ? value : value.flatMap(objectsOf);
  return isObject(value) ? [value] : [];
}

export function textOf(value: Json | undefined): string {
  return typeof value === "string" ? value : "";
}

/** A number, or one written as text. `Number` itself throws on an object with a member named `toString`. */
export function numberOf(value: Json | undefined): number {
  return typeof value === "number" || typeof value === "string" ? Number(value) : Number.NaN;
}

export function countOf(value: Json | undefined): number {
  return typeof value === "number" && value > 0 && Number.isFinite(value) ? Math.ceil(value) : 0;
}

export function isPresent<T>(value: T): value is NonNullable<T> {
  return value !== undefined && value !== null;
}

export function parseObject(text: string): JsonObject | undefined {
  try {
    const value: Json = JSON.parse(text);
    return isObject(value) && !isTooDeep(text, value) ? value : undefined;
  } catch {
    return undefined;
  }
}

/** `JSON.parse` takes any depth, but `JSON.stringify` and every walk over the value would overflow the stack. */
export function isTooDeep(text: string, value: Json | undefined): boolean {
  return text.length > 2 * DEEPEST && goesBelow(value, DEEPEST);
}

function goesBelow(value: Json | undefined, levels: number): boolean {
  if (typeof value !== "object" || value === null) return false;
  const items = Array.isArray(value) ? value : Object.values(value);
  return levels === 0 || items.some((item) => goesBelow(item, levels - 1));
}

export function pick(object: JsonObject, keys: readonly string[]): JsonObject {
  return Object.fromEntries(keys.filter((key) => isPresent(object[key])).map((key) => [key, object[key]]));
}

export function unlessEmpty<T extends Json[] | JsonObject>(value: T): T | undefined {
  return Object.values(value).some(isPresent) ? value : undefined;
}

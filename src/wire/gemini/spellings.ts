/** Google's parser takes each field in camelCase or snake_case, and numbers as strings too. */

import { expectObject, mapObjects } from "../expect";
import type { Json, JsonObject } from "../json";
import { isPresent, objectsOf } from "../lenient";

const SPELLINGS = new Map<string, string[]>();

/** `name` is always one of the code's own, so the cache stays small. */
export function spellingsOf(name: string): string[] {
  const spellings = SPELLINGS.get(name) ?? [
    ...new Set([name, name.replace(/[A-Z]/g, (letter) => `_${letter.toLowerCase()}`)]),
  ];
  SPELLINGS.set(name, spellings);
  return spellings;
}

/** A body may hold both spellings at once, so every value counts. */
export function valuesAt(object: JsonObject, name: string): Json[] {
  return spellingsOf(name)
    .map((key) => object[key])
    .filter(isPresent);
}

export function objectsAt(object: JsonObject, name: string): JsonObject[] {
  return valuesAt(object, name).flatMap(objectsOf);
}

/** One level only: below it may lie the client's own keys, as in a call's arguments. */
export function expectFields(value: Json | undefined, path: string): JsonObject {
  const camel = (key: string) => key.replace(/_([a-z])/g, (_, letter: string) => letter.toUpperCase());
  const fields = Object.entries(expectObject(value, path)).filter(([, field]) => isPresent(field));
  return Object.fromEntries(fields.map(([key, field]) => [camel(key), field]));
}

/** A lone object is taken for a list of one, as Google takes it. */
export function mapFields<T>(
  value: Json | undefined,
  path: string,
  read: (fields: JsonObject, path: string) => T,
): T[] {
  return mapObjects([value ?? []].flat(), path, (item, at) => read(expectFields(item, at), at));
}

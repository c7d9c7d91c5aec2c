import type { Json, JsonObject } from "../../../wire/json";
import { countOf, isPresent, textOf } from "../../../wire/lenient";

/** In a stream, a null says nothing new. */
export function overlay(target: JsonObject, members: JsonObject): JsonObject {
  for (const [name, value] of Object.entries(members)) target[name] = value ?? target[name] ?? value;
  return target;
}

export function appendText(target: JsonObject, name: string, text: Json | undefined): void {
  if (isPresent(text)) target[name] = textOf(target[name]) + textOf(text);
}

export function appendItems(target: JsonObject, name: string, items: Json[]): void {
  const list = target[name];
  if (!Array.isArray(list)) target[name] = [...items];
  else for (const item of items) list.push(item);
}

/** Gathers the pieces of each choice, candidate or block. */
export function byIndex(pieces: JsonObject[]): JsonObject[][] {
  const groups = new Map<number, JsonObject[]>();
  for (const piece of pieces) {
    const index = countOf(piece.index);
    const group = groups.get(index) ?? [];
    groups.set(index, group);
    group.push(piece);
  }
  return [...groups].sort(([one], [other]) => one - other).map(([, group]) => group);
}

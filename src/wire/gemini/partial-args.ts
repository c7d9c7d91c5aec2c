import { isObject, type Json, type JsonObject } from "../json";
import { textOf } from "../lenient";

const STEP = /\.([^.[]+)|\[(\d+)\]|\[['"](.*?)['"]\]/g;
/** `STEP` reads to the end from every bracket that is not closed. */
const LONGEST_PATH = 4000;

/** Vertex can stream a call's arguments as values at JSON paths, and a string in several pieces. */
export function addPartialArg(args: JsonObject, piece: JsonObject): void {
  const path = textOf(piece.jsonPath);
  if (path.length > LONGEST_PATH) return;
  const steps = [...path.matchAll(STEP)].map(([, name, index, quoted]) =>
    index === undefined ? (name ?? quoted ?? "") : Number(index),
  );
  if (steps.length > 0 && steps.length <= 200) place(args, steps, piece);
}

function place(holder: Json | undefined, [step, ...rest]: (string | number)[], piece: JsonObject): Json {
  if (step === undefined) {
    if (typeof piece.stringValue === "string") return textOf(holder) + piece.stringValue;
    return piece.numberValue ?? piece.boolValue ?? null;
  }
  if (typeof step === "number") {
    const list = Array.isArray(holder) ? holder : [];
    const at = Math.min(step, list.length);
    list[at] = place(list[at], rest, piece);
    return list;
  }
  const object = isObject(holder) ? holder : {};
  const value = place(Object.hasOwn(object, step) ? object[step] : undefined, rest, piece);
  // Defined rather than assigned, since the model may name a key `__proto__`.
  return Object.defineProperty(object, step, { value, enumerable: true, writable: true, configurable: true });
}

import { stripVTControlCharacters } from "node:util";
import type { ClientOptions } from "../client/locate";

/** Controls, and the marks that reorder a line. Agents choose model names, and so can put these in a record. */
const UNSAFE = /[\p{Cc}\p{Bidi_Control}\u2028\u2029]/gu;

/** One line that cannot act on a terminal. */
export function plain(text: string): string {
  return stripVTControlCharacters(text).replace(UNSAFE, " ");
}

const plainLines = (text: string): string => text.split("\n").map(plain).join("\n");

/** `JSON.stringify` leaves the 8-bit controls as they are. */
export function toJson(value: unknown): string {
  return JSON.stringify(value).replace(
    UNSAFE,
    (mark) => `\\u${mark.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}

/** A command's result, on standard output. */
export function print({ json }: ClientOptions, value: unknown, text: string): void {
  console.log(json ? toJson(value) : plainLines(text));
}

/** Anything else, on standard error. */
export function note(text: string): void {
  console.error(plainLines(text));
}

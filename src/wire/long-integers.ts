/**
 * Tool arguments are text on some wires and objects on others, and a 64-bit id would be rounded on the way.
 * Such integers cross as marked strings. The mark is random, so that no sender can write one.
 */

import { closingQuote, type Json } from "./json";

const MARK = `integer-${crypto.randomUUID()}:`;
const MARKED = new RegExp(`"${MARK}(-?\\d+)"`, "g");

export function markLongIntegers(json: string): string {
  if (!/\d{16}/.test(json)) return json;
  const token = /"|-?\d[\d.eE+-]*/g;
  let marked = "";
  let from = 0;
  for (let match = token.exec(json); match; match = token.exec(json)) {
    if (match[0] === '"') token.lastIndex = closingQuote(json, match.index) + 1;
    else if (/^-?[1-9]\d{15,}$/.test(match[0])) {
      marked += `${json.slice(from, match.index)}"${MARK}${match[0]}"`;
      from = token.lastIndex;
    }
  }
  return marked + json.slice(from);
}

export function stringifyExact(value: Json): string {
  return restoreLongIntegers(JSON.stringify(value));
}

export function restoreLongIntegers(text: string): string {
  return text.includes(MARK) ? text.replace(MARKED, "$1") : text;
}

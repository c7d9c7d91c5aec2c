import { randomUUID } from "node:crypto";

export type IdPrefix =
  | "ws"
  | "usr"
  | "mem"
  | "inv"
  | "key"
  | "tok"
  | "mgk"
  | "prc"
  | "req"
  | "aud"
  | "als"
  | "blp"
  | "agt"
  | "rev"
  | "whk"
  | "mcp"
  | "msg";

let lastTime = 0;
let sequence = 0;

/** Ids sort by the time they were made, so "newest first" is an index scan and an id is a cursor. */
export function newId(prefix: IdPrefix): string {
  const time = Date.now();
  sequence = time === lastTime ? (sequence + 1) & 0xffff : 0;
  lastTime = time;
  const order = time.toString(16).padStart(12, "0") + sequence.toString(16).padStart(4, "0");
  return `${prefix}_${order}${randomUUID().slice(-12)}`;
}

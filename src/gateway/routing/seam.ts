import { hash } from "node:crypto";
import type { Json, JsonObject } from "../../wire/json";
import { turnsOf } from "../../wire/opening";

/** Where a conversation moved to another key. The turns after it are signed by the key that it is on now. */
export interface Seam {
  turns: number;
  /** Tells this conversation from another with the same opening, and from one whose history was rewritten. */
  digest: string;
}

/** Clients move cache marks and clear old tool results, but cannot change these. */
const SIGNED = /"(?:id|call_id|\w*[sS]ignature|encrypted_content)":"[^"]*"/g;

/** The known seam if the request still has it, or else one after all of its turns. */
export function seamIn(body: JsonObject, known: Seam | undefined): Seam {
  const turns = turnsOf(body);
  if (known && digestOf(turns.slice(0, known.turns)) === known.digest) return known;
  return { turns: turns.length, digest: digestOf(turns) };
}

function digestOf(turns: Json[]): string {
  return hash("sha256", JSON.stringify(turns).match(SIGNED)?.join() ?? "", "base64url");
}

import { hash } from "node:crypto";
import { LRUCache } from "lru-cache";
import type { Opening } from "../../wire/opening";
import type { Destination } from "../resolve-model";
import type { Seam } from "./seam";

/** As long as the longest prompt cache. */
export const AFFINITY_NOTE_SECONDS = 3600;
const REFRESH_MS = 10 * 60_000;

/** Where a conversation was last answered. */
export interface Home {
  keyId: string;
  model: string;
  /** Whether another key has answered in it too, so that it holds signatures which this one did not make. */
  moved: boolean;
  seam: Seam | undefined;
  notedAt: number;
}

export interface Conversation {
  /** The name of its note in the ledger. */
  note: string;
  answered: boolean;
}

export function conversationOf(tokenId: string, model: string, { text, answered }: Opening): Conversation {
  return { note: `conversation:${hash("sha256", `${tokenId} ${model} ${text}`, "base64url")}`, answered };
}

/** Keeps conversations on their targets. This copy gives the first guess, and the ledger's note has the last word. */
export class Affinity {
  readonly #homes = new LRUCache<string, Home>({ max: 50_000, ttl: AFFINITY_NOTE_SECONDS * 1000 });

  /** A conversation that is only beginning has none, so that like prompts are still spread. */
  home({ note, answered }: Conversation): Home | undefined {
    return answered ? this.#homes.get(note) : undefined;
  }

  learn({ note }: Conversation, text: string | undefined): void {
    if (text) this.#homes.set(note, JSON.parse(text));
  }

  /** Returns the new note, unless the one in the ledger still holds. */
  settle(
    { note }: Conversation,
    { key, model }: Destination,
    moved: boolean,
    seam: Seam | undefined,
  ): string | undefined {
    const known = this.#homes.get(note);
    const same =
      known?.keyId === key.id &&
      known.model === model &&
      known.moved === moved &&
      known.seam?.digest === seam?.digest;
    if (same && Date.now() - known.notedAt < REFRESH_MS) return undefined;
    const home = { keyId: key.id, model, moved, seam, notedAt: Date.now() };
    this.#homes.set(note, home);
    return JSON.stringify(home);
  }
}

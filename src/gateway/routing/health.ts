import { LRUCache } from "lru-cache";
import type { VaultKey } from "../policy";
import type { Destination } from "../resolve-model";

const FIRST_COOLDOWN_MS = 2000;
const LONGEST_COOLDOWN_MS = 5 * 60_000;
const LONGEST_RETRY_AFTER_MS = 60 * 60_000;
/** A target that nothing has tried for this long after its cooldown starts afresh. */
const FORGET_MS = 15 * 60_000;
/** Callers choose model names, so a note would otherwise have no bound. */
const MOST_TROUBLES = 20;

export const HEALTH_NOTE_SECONDS = (LONGEST_RETRY_AFTER_MS + FORGET_MS) / 1000;

export interface Trouble {
  /** Empty when the key itself was rejected. */
  model: string;
  /** Failures in a row. Those within one cooldown count once. */
  failures: number;
  /** When it is to be tried again. */
  until: number;
  /** Whether the provider named that time, in which case it is not tried sooner even for want of another. */
  asked: boolean;
  status: number;
  error: string;
}

export type Fault = Pick<Trouble, "status" | "error"> & { retryAfterMs: number | undefined };

/** One key's troubles, as the ledger's note holds them. Of two copies the later version wins. */
interface KeyNote {
  version: number;
  troubles: Trouble[];
}

export function healthNote({ scope }: VaultKey): string {
  return `health:${scope.key}`;
}

/** Which targets are set aside. Each admit brings back the ledger's notes, which is how instances share this. */
export class Health {
  readonly #notes = new LRUCache<string, KeyNote>({ max: 10_000 });
  readonly #probing = new WeakSet<Trouble>();

  learn(key: VaultKey, text: string | undefined): void {
    if (!text) return;
    const note: KeyNote = JSON.parse(text);
    if (note.version > (this.#notes.get(key.id)?.version ?? 0)) this.#notes.set(key.id, note);
  }

  troubles(key: VaultKey): Trouble[] {
    const troubles = this.#notes.get(key.id)?.troubles ?? [];
    return troubles.filter(({ until }) => Date.now() < until + FORGET_MS);
  }

  trouble({ key, model }: Pick<Destination, "key" | "model">): Trouble | undefined {
    const troubles = this.troubles(key);
    return troubles.find((one) => one.model === "") ?? troubles.find((one) => one.model === model);
  }

  /** Whether it is healthy, or due for a probe that no other request of this instance is making. */
  isReady(destination: Destination): boolean {
    const trouble = this.trouble(destination);
    return !trouble || (trouble.until <= Date.now() && !this.#probing.has(trouble));
  }

  /** Keeps other requests off a troubled target while one tries it. Returns what to call when it has. */
  probe(destination: Destination): (() => void) | undefined {
    const trouble = this.trouble(destination);
    if (!trouble) return undefined;
    this.#probing.add(trouble);
    return () => this.#probing.delete(trouble);
  }

  /** Returns the new note, unless the failure tells nothing new. */
  failed(destination: Destination, { status, error, retryAfterMs }: Fault): string | undefined {
    const now = Date.now();
    const before = this.trouble(destination);
    const cooling = before !== undefined && now < before.until;
    const askedUntil = now + Math.min(retryAfterMs ?? 0, LONGEST_RETRY_AFTER_MS);
    if (cooling && askedUntil <= before.until + 1000) return undefined;

    const failures = (before?.failures ?? 0) + (cooling ? 0 : 1);
    const backOff = Math.min(FIRST_COOLDOWN_MS * 2 ** (failures - 1), LONGEST_COOLDOWN_MS);
    const asked = Boolean(retryAfterMs);
    const model = error === "upstream_key_rejected" ? "" : destination.model;
    const until = asked ? askedUntil : now + backOff;
    return this.#replace(destination.key, before, { model, failures, until, asked, status, error });
  }

  /** Returns the new note, if the target had been in trouble. A call that was under way when that began proves nothing. */
  succeeded(destination: Destination, troubleWhenSent: Trouble | undefined): string | undefined {
    return troubleWhenSent && this.trouble(destination)
      ? this.#replace(destination.key, this.trouble(destination))
      : undefined;
  }

  #replace(key: VaultKey, old: Trouble | undefined, ...added: Trouble[]): string {
    const troubles = [...added, ...this.troubles(key).filter((one) => one !== old)].slice(0, MOST_TROUBLES);
    const note = { version: Math.max(Date.now(), (this.#notes.get(key.id)?.version ?? 0) + 1), troubles };
    this.#notes.set(key.id, note);
    return JSON.stringify(note);
  }
}

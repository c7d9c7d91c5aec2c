import { setTimeout as sleep } from "node:timers/promises";
import { inArray } from "drizzle-orm";
import { LRUCache } from "lru-cache";
import { addressGroup } from "../addresses";
import type { Db } from "../db/database";
import { type Token, tokens } from "../db/schema";
import type { Throttle } from "../ledger/throttle";
import type { Runtime } from "../runtime/runtime";
import { unknownToken } from "./token-policy";

const LARGEST_BATCH = 5000;

type LookUp = (hash: string) => Promise<Token | undefined>;

/**
 * Looks up tokens that the instance has not seen. Look-ups share queries, so no flood makes many of them. An address
 * that keeps sending unknown tokens waits longer for its turn, but is not locked out: a good token may share it.
 */
export class TokenFinder {
  readonly #throttle: Throttle;
  readonly #fastLane: LookUp;
  readonly #slowLane: LookUp;
  readonly #unknown = new LRUCache<string, true>({ max: 10_000, ttl: 60_000 });

  constructor({ db, throttle }: Runtime) {
    this.#throttle = throttle;
    this.#fastLane = pacedLookUp(db, 20);
    this.#slowLane = pacedLookUp(db, 1000);
  }

  async find(hash: string, address: string | undefined): Promise<Token> {
    if (this.#unknown.has(hash)) throw unknownToken();
    const caller = `token:${addressGroup(address)}`;
    const token = await (this.#throttle.blockedFor(caller) > 0 ? this.#slowLane(hash) : this.#fastLane(hash));
    if (token) return token;
    this.#unknown.set(hash, true);
    await this.#throttle.fail(caller);
    throw unknownToken();
  }
}

/** Starts at most one query in each `gapMs`, for all the hashes that have gathered by then. */
function pacedLookUp(db: Db, gapMs: number): LookUp {
  let batch: { hashes: string[]; rows: Promise<Token[]> } | undefined;
  let nextAt = 0;

  const query = async (hashes: string[]): Promise<Token[]> => {
    await sleep(Math.max(0, nextAt - performance.now()));
    nextAt = performance.now() + gapMs;
    if (batch?.hashes === hashes) batch = undefined;
    return db.select().from(tokens).where(inArray(tokens.hash, hashes));
  };
  return async (hash) => {
    if (!batch || batch.hashes.length >= LARGEST_BATCH) {
      const hashes: string[] = [];
      batch = { hashes, rows: query(hashes) };
    }
    batch.hashes.push(hash);
    return (await batch.rows).find((row) => row.hash === hash);
  };
}

import type { AuditRecord } from "../../db/schema";
import {
  type Admission,
  type AdmitRequest,
  type Entry,
  LEASE_MS,
  type Ledger,
  type OverdueHold,
  type Page,
  type Scope,
  type ScopeChange,
  type ScopeKey,
  type ScopeState,
  type Settlement,
} from "../ledger";
import { rolled } from "../windows";
import { batched } from "./batched";
import { type RedisConnection, runScript, type Script } from "./connection";
import { decodeAdmission, decodeState, encodeClock, encodeLimits, encodeState, Numbering } from "./encoding";
import { ADMIT, CHANGE, SETTLE, SETTLED } from "./scripts";

/** The braces keep every key in one slot, for a Redis that is sharded behind a proxy. */
export const KEY_PREFIX = "{boltvault}";
const LEASES = `${KEY_PREFIX}:leases`;
const QUEUE = `${KEY_PREFIX}:queue`;
const stateKey = (scope: ScopeKey): string => `${KEY_PREFIX}:scope:${scope}`;
const holdKey = (id: string): string => `${KEY_PREFIX}:hold:${id}`;
const noteKey = (name: string): string => `${KEY_PREFIX}:note:${name}`;

/** How long a settled request is remembered. An abandoned one's owner may turn up much later. */
const REMEMBER_SECONDS = { settled: 300, abandoned: 86_400 };
const SWEEP_BATCH = 1000;
/** A row of the queue holds a batch's entries. This many full ones fit in Upstash's largest reply, of 10 MB. */
const PAGE_ROWS = 200;

/** One admit or settle of a batch. The script reads its `figures`, and stores its `text` unread. */
interface Call {
  id: string;
  scopes: ScopeKey[];
  notes: string[];
  figures: object;
  text: string;
}

/** The ledger that any number of instances share. */
export class RedisLedger implements Ledger {
  readonly outlivesProcess = true;
  readonly keepsOrder: boolean;
  readonly #redis: RedisConnection;

  constructor(redis: RedisConnection) {
    this.#redis = redis;
    this.keepsOrder = redis.keepsOrder;
  }

  readonly admit = batched(async (requests: AdmitRequest[]): Promise<Admission[]> => {
    const limits = new Numbering<Scope>();
    const calls = requests.map((request): Call => {
      const { record, generation, tokens, fixed, perOutputToken, outputLimit, leastOutputLimit, canTighten } =
        request;
      const scopes = request.scopes.map(({ key }) => key);
      const numbers = request.scopes.map(limits.of);
      const figures = {
        limits: numbers,
        requests: request.counted ? 0 : 1,
        places: request.aside ? 0 : 1,
        generation,
        tokens,
        fixed,
        perOutputToken,
        outputLimit,
        leastOutputLimit,
        canTighten,
      };
      return {
        id: request.id,
        scopes,
        notes: request.notes,
        figures,
        text: JSON.stringify({ scopes, record }),
      };
    });
    const now = latest(requests);
    const shared = { limits: limits.values.map(encodeLimits), lapsesAt: String(now + LEASE_MS) };
    return this.#run(ADMIT, now, shared, calls, decodeAdmission);
  });

  readonly settle = batched(async (settlements: Settlement[]): Promise<(ScopeState[] | undefined)[]> => {
    const calls = settlements.map(({ id, scopes, record, abandoned }): Call => {
      const figures = {
        cost: record?.costNanos ?? 0,
        tokens: record ? record.inputTokens + record.outputTokens : 0,
        rememberSeconds: REMEMBER_SECONDS[abandoned ? "abandoned" : "settled"],
      };
      return { id, scopes, notes: [], figures, text: record ? queued({ type: "request", record }) : "" };
    });
    return this.#run(SETTLE, latest(settlements), {}, calls, (done: boolean, states) =>
      done ? states : undefined,
    );
  });

  async read(keys: ScopeKey[], now: number): Promise<(ScopeState | undefined)[]> {
    const texts = await this.#values(keys.map(stateKey));
    return texts.map((text) => (text ? rolled(decodeState(text), now) : undefined));
  }

  async restore(key: ScopeKey, state: ScopeState): Promise<void> {
    await this.#redis.send(["SET", stateKey(key), encodeState(state), "NX"]);
  }

  async change(key: ScopeKey, change: ScopeChange, audit?: AuditRecord): ReturnType<Ledger["change"]> {
    const args = [JSON.stringify(change), audit ? queued({ type: "change", change, audit }) : ""];
    return runScript(this.#redis, CHANGE, [QUEUE, stateKey(key)], args) as ReturnType<Ledger["change"]>;
  }

  async readNotes(names: string[]): Promise<(string | undefined)[]> {
    return (await this.#values(names.map(noteKey))).map((text) => text ?? undefined);
  }

  async writeNote(name: string, text: string, seconds: number): Promise<void> {
    await this.#redis.send(["SET", noteKey(name), text, "EX", seconds]);
  }

  async renew(holdIds: string[], now: number): Promise<void> {
    if (holdIds.length === 0) return;
    await this.#redis.send(["ZADD", LEASES, "XX", ...holdIds.flatMap((id) => [now + LEASE_MS, id])]);
  }

  async overdue(now: number): Promise<OverdueHold[]> {
    const ids = (await this.#redis.send([
      "ZRANGEBYSCORE",
      LEASES,
      "-inf",
      now,
      "LIMIT",
      0,
      SWEEP_BATCH,
    ])) as string[];
    return (await this.#values(ids.map(holdKey))).flatMap((text, index) => {
      if (!text || text === SETTLED) return [];
      const [figures = "", rest = ""] = text.split("\n");
      const [hold, outputLimit]: [number, number] = JSON.parse(figures);
      return [{ ...JSON.parse(rest), id: ids[index], hold, outputLimit }];
    });
  }

  async peek(): Promise<Page> {
    const reply = await this.#redis.send(["XRANGE", QUEUE, "-", "+", "COUNT", PAGE_ROWS]);
    const rows = reply as [id: string, [field: string, entries: string]][];
    return {
      entries: JSON.parse(`[${rows.map(([, [, entries]]) => entries)}]`),
      ids: rows.map(([id]) => id),
      full: rows.length === PAGE_ROWS,
    };
  }

  async acknowledge(ids: string[]): Promise<void> {
    if (ids.length > 0) await this.#redis.send(["XDEL", QUEUE, ...ids]);
  }

  close(): Promise<void> {
    return this.#redis.close();
  }

  /** Runs a batch, and gives `decode` each call's result with the states of its scopes. */
  async #run<Raw, Result>(
    script: Script,
    now: number,
    shared: object,
    calls: Call[],
    decode: (raw: Raw, states: ScopeState[], notes: Admission["notes"]) => Result,
  ): Promise<Result[]> {
    const [scopes, holds, notes] = [
      new Numbering<ScopeKey>(),
      new Numbering<string>(),
      new Numbering<string>(),
    ];
    const noted = calls.map((call) => call.notes.map(notes.of));
    const named = calls.map((call) => call.scopes.map(scopes.of));
    const scopeKeys = scopes.values.map(stateKey);
    const encoded = calls.map(({ id, figures }, index) => ({
      id,
      keys: named[index],
      hold: scopeKeys.length + holds.of(id),
      ...figures,
    }));
    const holdKeys = holds.values.map(holdKey);
    const firstNote = scopeKeys.length + holdKeys.length + 1;
    const batch = JSON.stringify({ scopeCount: scopeKeys.length, firstNote, calls: encoded, ...shared });
    const keys = [LEASES, QUEUE, ...scopeKeys, ...holdKeys, ...notes.values.map(noteKey)];
    const reply = await runScript(this.#redis, script, keys, [
      encodeClock(now),
      batch,
      ...calls.map(({ text }) => text),
    ]);

    const [results, texts, ...noteTexts] = reply as [string, string, ...string[]];
    const states = texts.split("\n").map((text) => (text ? decodeState(text) : undefined));
    const raws: Raw[] = JSON.parse(`[${results}]`);
    return raws.map((raw, index) =>
      decode(
        raw,
        (named[index] ?? []).map((number) => states[number - 1]).filter((state) => state !== undefined),
        (noted[index] ?? []).map((number) => noteTexts[number - 1] || undefined),
      ),
    );
  }

  async #values(keys: string[]): Promise<(string | null)[]> {
    return keys.length > 0 ? ((await this.#redis.send(["MGET", ...keys])) as (string | null)[]) : [];
  }
}

function queued(entry: Entry): string {
  return JSON.stringify(entry);
}

function latest(calls: { now: number }[]): number {
  return Math.max(...calls.map(({ now }) => now));
}

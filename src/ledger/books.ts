import { setTimeout as sleep } from "node:timers/promises";
import type { Logger } from "pino";
import type { Db } from "../db/database";
import type { AuditRecord } from "../db/schema";
import { within } from "../within";
import { coalesce } from "./coalesce";
import type { Ledger, OverdueHold, ScopeChange, ScopeKey, ScopeState, Settlement } from "./ledger";
import { rebuildScope } from "./rebuild";
import { type ChangeListener, saveEntries } from "./save-entries";

/** Under load, records gather for this long between drains: less where a crash would take the queue with it. */
const DRAIN_GAP_MS = { durable: 500, inProcess: 100 };
const SWEEP_GAP_MS = 5000;
const RETRY_MS = 500;
const FLUSH_WAIT_MS = 20_000;
const CLOSE_WAIT_MS = 1500;
/** A kill does not keep its caller waiting longer than this for a database that hangs. */
const CHANGE_WAIT_MS = 3000;

/** Keeps the ledger and Postgres in step: restores what the ledger lacks, and drains what it has queued. */
export class Books {
  readonly #ledger: Ledger;
  readonly #db: Db;
  readonly #log: Logger;
  readonly #onChange: ChangeListener;
  readonly #retrying = new Set<Promise<unknown>>();
  #closed = false;
  #sweptAt = 0;
  #drainedAt = -Infinity;

  constructor(ledger: Ledger, db: Db, log: Logger, onChange: ChangeListener) {
    this.#ledger = ledger;
    this.#db = db;
    this.#log = log;
    this.#onChange = onChange;
  }

  /** Reads scopes, and rebuilds those that the ledger lacks. Undefined stands for one that does not exist. */
  async states(keys: ScopeKey[]): Promise<(ScopeState | undefined)[]> {
    const states = await this.#ledger.read(keys, Date.now());
    const missing = keys.filter((_, index) => !states[index]);
    if (missing.length === 0) return states;
    for (const key of missing) {
      const state = await rebuildScope(this.#db, key, Date.now());
      if (state) await this.#ledger.restore(key, state);
    }
    return this.#ledger.read(keys, Date.now());
  }

  /** Puts a new scope in the ledger, so that it can be killed while Postgres is down. Its first use would too. */
  async introduce(key: ScopeKey): Promise<void> {
    await this.states([key]).catch((err: unknown) =>
      this.#log.warn({ err }, "Could not add a scope to the ledger."),
    );
  }

  /** Never throws: if the ledger is away, it answers undefined and keeps trying in the background. */
  settle(settlement: Settlement): Promise<ScopeState[] | undefined> {
    return this.#settle(settlement).catch(() => {
      const retried = this.#keepTrying(
        "settle a request",
        () => this.#settle({ ...settlement, now: Date.now() }),
        // A later hold of a request has its id and a suffix.
        settlement.id.split(".")[0],
      );
      this.#retrying.add(retried);
      void retried.then(() => this.#retrying.delete(retried)).then(this.drainSoon);
      return undefined;
    });
  }

  /** For a process that is about to be frozen or to exit: waits a while for what is unsettled, and drains. */
  async flush(waitMs = FLUSH_WAIT_MS): Promise<void> {
    await within(waitMs, Promise.all(this.#retrying).then(this.drainSoon));
  }

  /** Changes a status in the ledger, where it takes effect, and then in Postgres, which may be down. */
  async change(key: ScopeKey, change: ScopeChange, audit: AuditRecord): ReturnType<Ledger["change"]> {
    const apply = async (): ReturnType<Ledger["change"]> => {
      await this.states([key]);
      return this.#ledger.change(key, change, audit);
    };
    const result = await apply();
    const isKill = !("status" in change) || change.status === "killed";
    const stored = this.drain().catch(() => {
      void this.#keepTrying("store a change of status", async () => {
        await this.drain();
        // Until now the ledger alone knew of the kill, and it may have been wiped in the meantime.
        if (isKill) await apply().then(this.drain);
      });
    });
    await within(CHANGE_WAIT_MS, stored);
    return result;
  }

  /** Moves all that was queued before this call into Postgres. */
  readonly drain = coalesce(async (): Promise<void> => {
    await this.sweepIfDue();
    for (let full = true; full; ) {
      const page = await this.#ledger.peek();
      if (page.entries.length === 0) return;
      await saveEntries(this.#db, page.entries, this.#onChange);
      await this.#ledger.acknowledge(page.ids);
      full = page.full;
    }
  });

  /** Drains in batches, for as long as it takes. Never throws. */
  readonly drainSoon = coalesce(async (): Promise<void> => {
    const gap = DRAIN_GAP_MS[this.#ledger.outlivesProcess ? "durable" : "inProcess"];
    const wait = this.#drainedAt + gap - performance.now();
    if (wait > 0) await sleep(wait);
    await this.#keepTrying("store usage records", this.drain);
    this.#drainedAt = performance.now();
  });

  /** Charges the holds of instances that died. It rides on other work, so an idle deployment stays silent. */
  async sweepIfDue(): Promise<void> {
    const now = Date.now();
    if (Math.abs(now - this.#sweptAt) < SWEEP_GAP_MS) return;
    this.#sweptAt = now;
    for (const overdue of await this.#ledger.overdue(now)) {
      const record = { ...abandonedRecord(overdue), endedAt: new Date(now).toISOString() };
      await this.#settle({ now, id: overdue.id, scopes: overdue.scopes, record, abandoned: true });
    }
  }

  async close(): Promise<void> {
    await this.flush(CLOSE_WAIT_MS);
    this.#closed = true;
  }

  async #settle(settlement: Settlement): Promise<ScopeState[] | undefined> {
    const states = await this.#ledger.settle(settlement);
    if (states) return states;
    await this.states(settlement.scopes);
    return this.#ledger.settle(settlement);
  }

  async #keepTrying(what: string, work: () => Promise<unknown>, requestId?: string): Promise<void> {
    for (let attempt = 0; !this.#closed; attempt++) {
      try {
        await work();
        return;
      } catch (err) {
        if (attempt === 0)
          this.#log.error({ err, requestId }, `Could not ${what}. Trying again until it works.`);
        await sleep(Math.min(attempt + 1, 5) * RETRY_MS, undefined, { ref: false });
      }
    }
  }
}

/** Nobody saw how the request ended, so it is charged the most that it can have cost. */
export function abandonedRecord({
  record,
  hold,
  outputLimit,
}: Omit<OverdueHold, "id" | "scopes">): OverdueHold["record"] {
  return { ...record, outputTokens: outputLimit, costNanos: record.costNanos === null ? null : hold };
}

import { LRUCache } from "lru-cache";
import type { AuditRecord } from "../db/schema";
import { PERIODS } from "../limits";
import { judge, standingsOf } from "./judge";
import {
  type Admission,
  type AdmitRequest,
  type Entry,
  LEASE_MS,
  type Ledger,
  type OverdueHold,
  type Page,
  type ScopeChange,
  type ScopeKey,
  type ScopeState,
  type Settlement,
  type Verdict,
} from "./ledger";
import { rolled, windowStart } from "./windows";

const PAGE_ENTRIES = 1000;

interface Hold extends OverdueHold {
  tokens: number;
  places: number;
  placedAt: number;
  lapsesAt: number;
}

/** The ledger of a single process. No method awaits anything, which is what makes each one atomic. */
export class MemoryLedger implements Ledger {
  readonly outlivesProcess = false;
  readonly keepsOrder = true;
  readonly #states = new Map<ScopeKey, ScopeState>();
  readonly #holds = new Map<string, Hold>();
  readonly #settled = new LRUCache<string, true>({ max: 10_000 });
  readonly #queue = new Map<string, Entry>();
  readonly #notes = new LRUCache<string, string>({ max: 100_000, ttl: 1 });
  #queued = 0;

  async admit(request: AdmitRequest): Promise<Admission> {
    return Object.assign(this.#admit(request), { notes: request.notes.map((name) => this.#notes.get(name)) });
  }

  #admit(request: AdmitRequest): Verdict & { states: ScopeState[] } {
    const { id, now, record, tokens } = request;
    const requests = request.counted ? 0 : 1;
    const places = request.aside ? 0 : 1;
    const scopes = request.scopes.map((scope) => scope.key);
    const standings = standingsOf(request.scopes, this.#read(scopes, now));
    if (!standings || this.#settled.has(id)) return { outcome: "changed", states: [] };
    const states = standings.map(({ state }) => state);

    const placed = this.#holds.get(id);
    if (placed) return { outcome: "admitted", outputLimit: placed.outputLimit, hold: placed.hold, states };

    const verdict = judge(request, standings);
    if (verdict.outcome === "changed") return { ...verdict, states: [] };
    if (verdict.outcome !== "admitted") return { states, ...verdict };

    const { hold, outputLimit } = verdict;
    for (const { scope, state } of standings) {
      state.open += places;
      state.held += hold;
      state.minuteRequests += requests;
      state.minuteTokens += tokens;
      state.dayRequests += requests;
      this.#states.set(scope.key, state);
    }
    const lapsesAt = now + LEASE_MS;
    this.#holds.set(id, { id, scopes, hold, outputLimit, record, tokens, places, placedAt: now, lapsesAt });
    return { states, ...verdict };
  }

  async settle({ now, id, scopes, record }: Settlement): Promise<ScopeState[] | undefined> {
    const states = this.#read(scopes, now).filter((state) => state !== undefined);
    if (states.length < scopes.length) return undefined;
    if (this.#settled.has(id)) return states;

    const hold = this.#holds.get(id);
    const tokens = record ? record.inputTokens + record.outputTokens : 0;
    const extraTokens = tokens - (hold?.tokens ?? 0);
    const sameMinute = hold !== undefined && hold.placedAt >= windowStart("minute", now);
    for (const [index, state] of states.entries()) {
      if (hold) {
        state.open -= hold.places;
        state.held -= hold.hold;
      }
      // What was counted in a minute that has passed cannot be given back.
      state.minuteTokens = Math.max(
        0,
        state.minuteTokens + (sameMinute ? extraTokens : Math.max(0, extraTokens)),
      );
      for (const period of PERIODS) state.spent[period] += record?.costNanos ?? 0;
      this.#states.set(scopes[index] as ScopeKey, state);
    }
    this.#holds.delete(id);
    this.#settled.set(id, true);
    if (record) this.#enqueue({ type: "request", record });
    return states;
  }

  async read(keys: ScopeKey[], now: number): Promise<(ScopeState | undefined)[]> {
    return this.#read(keys, now);
  }

  async restore(key: ScopeKey, state: ScopeState): Promise<void> {
    if (!this.#states.has(key)) this.#states.set(key, state);
  }

  async change(key: ScopeKey, change: ScopeChange, audit?: AuditRecord): ReturnType<Ledger["change"]> {
    const state = this.#states.get(key);
    if (!state) return "unknown";
    if (state.status === "killed") return "killed";
    const next = { ...state, ...change };
    this.#states.set(key, { ...next, generation: Math.max(state.generation, next.generation) });
    if (audit) this.#enqueue({ type: "change", change, audit });
    return "changed";
  }

  async readNotes(names: string[]): Promise<(string | undefined)[]> {
    return names.map((name) => this.#notes.get(name));
  }

  async writeNote(name: string, text: string, seconds: number): Promise<void> {
    this.#notes.set(name, text, { ttl: seconds * 1000 });
  }

  async renew(holdIds: string[], now: number): Promise<void> {
    for (const id of holdIds) {
      const hold = this.#holds.get(id);
      if (hold) hold.lapsesAt = now + LEASE_MS;
    }
  }

  async overdue(now: number): Promise<OverdueHold[]> {
    return [...this.#holds.values()]
      .filter(({ lapsesAt }) => lapsesAt <= now)
      .map(({ id, scopes, hold, outputLimit, record }) => ({ id, scopes, hold, outputLimit, record }));
  }

  async peek(): Promise<Page> {
    const page: Page = { entries: [], ids: [], full: this.#queue.size > PAGE_ENTRIES };
    for (const [id, entry] of this.#queue) {
      page.entries.push(entry);
      if (page.ids.push(id) === PAGE_ENTRIES) break;
    }
    return page;
  }

  async acknowledge(ids: string[]): Promise<void> {
    for (const id of ids) this.#queue.delete(id);
  }

  async close(): Promise<void> {}

  #read(keys: ScopeKey[], now: number): (ScopeState | undefined)[] {
    return keys.map((key) => {
      const state = this.#states.get(key);
      return state && rolled(state, now);
    });
  }

  #enqueue(entry: Entry): void {
    this.#queue.set(String(++this.#queued), entry);
  }
}

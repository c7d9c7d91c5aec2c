import { PERIODS, type Status } from "../../limits";
import type { Admission, RateLimit, Scope, ScopeState, Verdict } from "../ledger";
import { windowStart } from "../windows";

/** How values travel to and from the scripts. */

type StoredState = [
  status: Status,
  stamp: string,
  generation: number,
  at: number,
  open: number,
  held: number,
  minuteRequests: number,
  minuteTokens: number,
  dayRequests: number,
  ...spent: number[],
];

export function encodeState(state: ScopeState): string {
  const { status, stamp, generation, at, open, held, minuteRequests, minuteTokens, dayRequests } = state;
  const spent = PERIODS.map((period) => state.spent[period]);
  const stored: StoredState = [
    status,
    stamp,
    generation,
    at,
    open,
    held,
    minuteRequests,
    minuteTokens,
    dayRequests,
    ...spent,
  ];
  return JSON.stringify(stored);
}

export function decodeState(text: string): ScopeState {
  const [
    status,
    stamp,
    generation,
    at,
    open,
    held,
    minuteRequests,
    minuteTokens,
    dayRequests,
    ...spent
  ]: StoredState = JSON.parse(text);
  const [total = 0, hour = 0, day = 0, week = 0, month = 0] = spent;
  return {
    status,
    stamp,
    generation,
    at,
    open,
    held,
    minuteRequests,
    minuteTokens,
    dayRequests,
    spent: { total, hour, day, week, month },
  };
}

let windows = { minute: Number.NaN, text: "" };

/** Lua has no calendar, so it is told when each window began. */
export function encodeClock(now: number): string {
  const minute = windowStart("minute", now);
  if (windows.minute !== minute) {
    windows = {
      minute,
      text: `"minute":${minute},"starts":[${PERIODS.map((period) => windowStart(period, now))}]`,
    };
  }
  return `{"now":${now},${windows.text}}`;
}

/** A period with no budget is -1, because a Lua list cannot hold a gap. */
export function encodeLimits({ stamp, rpm, rpd, tpm, concurrency, budgets }: Scope): object {
  return { stamp, rpm, rpd, tpm, concurrency, budgets: PERIODS.map((period) => budgets[period] ?? -1) };
}

export type AdmitResult = [
  outcome: Exclude<Verdict["outcome"], "limited"> | RateLimit,
  first: number,
  second: number,
];

export function decodeAdmission(
  [outcome, first, second]: AdmitResult,
  states: ScopeState[],
  notes: Admission["notes"],
): Admission {
  // Lua counts from 1.
  const scope = first - 1;
  switch (outcome) {
    case "admitted":
      return { outcome, outputLimit: first, hold: second, states, notes };
    case "changed":
      return { outcome, states: [], notes };
    case "tighten":
      return { outcome, states, notes };
    case "busy":
    case "exhausted":
      return { outcome, scope, period: PERIODS[second - 1] ?? "total", states, notes };
    default:
      return { outcome: "limited", scope, limit: outcome, states, notes };
  }
}

/** Gives each distinct value its place in a list, from 1, so that a batch sends it once however many calls name it. */
export class Numbering<Value> {
  readonly #numbers = new Map<Value, number>();

  readonly of = (value: Value): number => {
    if (!this.#numbers.has(value)) this.#numbers.set(value, this.#numbers.size + 1);
    return this.#numbers.get(value) as number;
  };

  get values(): Value[] {
    return [...this.#numbers.keys()];
  }
}

import { PERIODS, type Period } from "../limits";
import type { AdmitRequest, RateLimit, Scope, ScopeState, Verdict } from "./ledger";

/** An output limit is not lowered beneath this merely to leave room for other requests. */
export const COMFORTABLE_OUTPUT = 16_384;

export interface Standing {
  scope: Scope;
  state: ScopeState;
}

/** The rules of admission, given every scope with its rolled state. */
export function judge(request: AdmitRequest, standings: Standing[]): Verdict {
  const changed = standings.some(
    ({ scope, state }) => state.status !== "active" || (scope.stamp ?? state.stamp) !== state.stamp,
  );
  if (changed || request.generation < (standings[0]?.state.generation ?? 0)) return { outcome: "changed" };

  // A spent budget comes before a rate limit: waiting would not help, so the agent should not be told to.
  const verdict = judgeBudgets(request, standings);
  if (verdict.outcome === "exhausted") return verdict;
  for (const [index, standing] of standings.entries()) {
    const limit = reachedLimit(standing, request);
    if (limit) return { outcome: "limited", scope: index, limit };
  }
  return verdict;
}

function reachedLimit(
  { scope, state }: Standing,
  { tokens, counted, aside }: AdmitRequest,
): RateLimit | undefined {
  if (!counted && state.dayRequests >= (scope.rpd ?? Infinity)) return "rpd";
  if (!counted && state.minuteRequests >= (scope.rpm ?? Infinity)) return "rpm";
  if (state.minuteTokens + tokens > (scope.tpm ?? Infinity)) return "tpm";
  if (!aside && state.open >= (scope.concurrency ?? Infinity)) return "concurrency";
  return undefined;
}

function judgeBudgets(request: AdmitRequest, standings: Standing[]): Verdict {
  const { fixed, perOutputToken, outputLimit, leastOutputLimit } = request;
  const cost = (output: number): number => fixed + output * perOutputToken;
  const buys = (nanos: number): number =>
    perOutputToken > 0 ? Math.floor(nanos / perOutputToken) : outputLimit;
  const grant = (output: number): Verdict => ({
    outcome: "admitted",
    outputLimit: output,
    hold: cost(output),
  });

  const left = tightestBudget(standings, (state, period) => state.spent[period]);
  const free = tightestBudget(standings, (state, period) => state.spent[period] + state.held);
  if (!left || !free || cost(outputLimit) === 0) return grant(outputLimit);

  const comfortable = Math.min(outputLimit, COMFORTABLE_OUTPUT);
  const wanted = Math.min(outputLimit, Math.max(comfortable, buys(Math.floor(free.nanos / 4))));
  if (cost(wanted) <= free.nanos) return grant(wanted);

  const exhausted: Verdict = { outcome: "exhausted", scope: left.scope, period: left.period };
  if (left.nanos <= 0 || left.nanos < leastOutputLimit * perOutputToken) return exhausted;
  if (request.canTighten) return { outcome: "tighten" };
  if (cost(comfortable) <= free.nanos) return grant(buys(free.nanos - fixed));
  if (cost(leastOutputLimit) > left.nanos) return exhausted;

  const affordable = Math.min(comfortable, buys(left.nanos - fixed));
  if (cost(affordable) <= free.nanos) return grant(affordable);
  return { outcome: "busy", scope: free.scope, period: free.period };
}

interface Room {
  nanos: number;
  scope: number;
  period: Period;
}

/** The budget with the least room, or undefined when no scope has one. */
export function tightestBudget(
  standings: Standing[],
  used: (state: ScopeState, period: Period) => number,
): Room | undefined {
  let tightest: Room | undefined;
  for (const [index, { scope, state }] of standings.entries()) {
    for (const period of PERIODS) {
      const nanos = (scope.budgets[period] ?? Infinity) - used(state, period);
      if (nanos < (tightest?.nanos ?? Infinity)) tightest = { nanos, scope: index, period };
    }
  }
  return tightest;
}

/** Pairs scopes with their states. Undefined if a state is missing. */
export function standingsOf(scopes: Scope[], states: (ScopeState | undefined)[]): Standing[] | undefined {
  const standings: Standing[] = [];
  for (const [index, scope] of scopes.entries()) {
    const state = states[index];
    if (!state) return undefined;
    standings.push({ scope, state });
  }
  return standings;
}

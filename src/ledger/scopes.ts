import type { Token } from "../db/schema";
import { isFounder } from "../db/workspaces";
import type { CountedLimits, Period, Status } from "../limits";
import { toNanos, toUsd } from "../pricing/money";
import { type Scope, type ScopeKey, type ScopeState, scopeKey } from "./ledger";
import { windowEnd } from "./windows";

/** Limits in the ledger's terms. */
export function limitedScope(key: ScopeKey, stamp: string, limits: CountedLimits): Scope {
  const { rpm, rpd, tpm, concurrency, budgets = [] } = limits;
  const caps = Object.fromEntries(budgets.map(({ period, usd }) => [period, toNanos(usd)]));
  return { key, stamp, rpm, rpd, tpm, concurrency, budgets: caps };
}

export interface BudgetReport {
  period: Period;
  usd: number;
  spentUsd: number;
  remainingUsd: number;
  resetsAt: string | null;
}

export interface SpendReport {
  spentUsd: number;
  heldUsd: number;
  budgets: BudgetReport[];
}

/** A scope's money in the API's terms. */
export function spendReport(limits: CountedLimits, state: ScopeState): SpendReport {
  const budgets = (limits.budgets ?? []).map(({ period, usd }) => ({
    period,
    usd,
    spentUsd: toUsd(state.spent[period]),
    remainingUsd: toUsd(Math.max(0, toNanos(usd) - state.spent[period] - state.held)),
    resetsAt: period === "total" ? null : new Date(windowEnd(period, state.at)).toISOString(),
  }));
  return { spentUsd: toUsd(state.spent.total), heldUsd: toUsd(state.held), budgets };
}

export type TokenStatus = "active" | "paused" | "killed" | "expired";

type TokenFacts = Pick<Token, "status" | "generation" | "expiresAt">;

/** What a token draws on beneath its workspace, from its member down to itself. A founder has no limits to draw on. */
export function linksOf({ memberId, ancestorIds, id }: Token): string[] {
  return [...(isFounder(memberId) ? [] : [memberId]), ...ancestorIds, id];
}

export function lineOf(token: Token): ScopeKey[] {
  return linksOf(token).map((link) => scopeKey(token.workspaceId, link));
}

/** A token ends when the first of its ancestors does. */
export function inheritedFacts(token: TokenFacts, ancestors: TokenFacts[]): TokenFacts {
  const line = [...ancestors, token];
  const expiries = line.flatMap(({ expiresAt }) => expiresAt?.getTime() ?? []);
  return {
    status: line.some(({ status }) => status === "killed") ? "killed" : token.status,
    generation: token.generation,
    expiresAt: expiries.length > 0 ? new Date(Math.min(...expiries)) : null,
  };
}

/** A token is dead if either store says so, so that neither a stale ledger nor a lagging database revives it. */
export function tokenStatus(token: TokenFacts, line: ScopeState[], workspace: ScopeState): TokenStatus {
  const any = (wanted: Status): boolean => line.some(({ status }) => status === wanted);
  if (token.status === "killed" || any("killed") || token.generation < workspace.generation) return "killed";
  if (token.expiresAt && token.expiresAt.getTime() <= Date.now()) return "expired";
  return any("paused") ? "paused" : "active";
}

export function stampsOf(line: ScopeState[]): string[] {
  return line.map(({ stamp }) => stamp);
}

/** Whether the ledger had every scope that was asked for. */
export function allKnown(states: (ScopeState | undefined)[]): states is ScopeState[] {
  return !states.includes(undefined);
}

import type { Facts } from "../alerts/notice";
import type { Standing } from "../ledger/judge";
import type { Scope, ScopeState } from "../ledger/ledger";
import { windowEnd, windowStart } from "../ledger/windows";
import { PERIODS, type Period } from "../limits";
import { toUsd } from "../pricing/money";
import type { Runtime } from "../runtime/runtime";
import type { LimitRefusal } from "./limit-refusal";
import type { OpenRequest } from "./open-request";
import type { Policy } from "./policy";
import type { Destination } from "./resolve-model";
import type { Fault, Trouble } from "./routing/health";

const PERCENTS = [50, 80, 100];
/** Failures within one cooldown count once, so with no `Retry-After` this takes six seconds or more. */
const FAILURES_WHEN_DOWN = 3;

const HOUR_MS = 3_600_000;
const DAY_MS = 24 * HOUR_MS;
const FLAPPING_MS = HOUR_MS / 4;

/** It goes by the level and not by the step, so a crossing that nobody saw is reported by the next request. */
export function alertOnSpend({ visit, policy, ticket }: OpenRequest, states: ScopeState[] | undefined): void {
  if (policy.workspace.alertEvents.size === 0) return;
  visit.runtime.alerts.sendIfDue();
  for (const [index, scope] of ticket.scopes.entries()) {
    const state = states?.[index];
    if (!state) return;
    for (const period of PERIODS) {
      const cap = scope.budgets[period];
      if (!cap) continue;
      for (const percent of PERCENTS) {
        if (state.spent[period] * 100 < cap * percent) break;
        alertOnBudget(visit.runtime, policy, { scope, state }, period, percent);
      }
    }
  }
}

/** A hard cap is seldom reached exactly, so its first refusal counts as 100%. */
export function alertOnLimit(runtime: Runtime, policy: Policy, { verdict, standing }: LimitRefusal): void {
  if (policy.workspace.alertEvents.size === 0) return;
  runtime.alerts.sendIfDue();
  if (verdict.outcome === "exhausted") alertOnBudget(runtime, policy, standing, verdict.period, 100);
  if (verdict.outcome !== "limited") return;
  const { limit } = verdict;
  const value = standing.scope[limit] ?? 0;
  const quietUntil = limit === "rpd" ? windowEnd("day", Date.now()) : Date.now() + HOUR_MS;
  raise(
    runtime,
    policy,
    standing.scope,
    { type: "rate_limit.hit", limit, value },
    [limit, value],
    quietUntil,
  );
}

/** `trouble` is the target's health, with this fault counted. */
export function alertOnFault(
  runtime: Runtime,
  policy: Policy,
  { key, model }: Destination,
  { status, error }: Fault,
  trouble: Trouble | undefined,
): void {
  const { provider, scope, revision } = key;
  if (error === "upstream_key_rejected") {
    raise(runtime, policy, scope, { type: "key.rejected", provider }, [revision], Date.now() + DAY_MS);
  } else if (model && trouble?.model === model && trouble.failures === FAILURES_WHEN_DOWN) {
    const facts: Facts = { type: "target.down", provider, model, failures: trouble.failures, status, error };
    raise(runtime, policy, scope, facts, [model], Date.now() + FLAPPING_MS);
  }
}

function alertOnBudget(
  runtime: Runtime,
  policy: Policy,
  { scope, state }: Standing,
  period: Period,
  percent: number,
): void {
  const cap = scope.budgets[period] ?? 0;
  const end = period === "total" ? null : windowEnd(period, state.at);
  const facts: Facts = {
    type: "budget.threshold",
    percent,
    period,
    budgetUsd: toUsd(cap),
    spentUsd: toUsd(state.spent[period]),
    resetsAt: end === null ? null : new Date(end).toISOString(),
  };
  // It is remembered past its window, for an instance whose clock lags.
  raise(
    runtime,
    policy,
    scope,
    facts,
    [period, windowStart(period, state.at), cap, percent],
    end && end + DAY_MS,
  );
}

function raise(
  { alerts }: Runtime,
  { workspace }: Policy,
  scope: Scope,
  facts: Facts,
  occasion: (string | number)[],
  quietUntil: number | null,
): void {
  if (!workspace.alertEvents.has(facts.type)) return;
  const subjectId = scope.key.slice(workspace.id.length + 1);
  alerts.raise({
    workspaceId: workspace.id,
    subjectId,
    facts,
    at: Date.now(),
    occasion: occasion.join(" "),
    quietUntil,
  });
}

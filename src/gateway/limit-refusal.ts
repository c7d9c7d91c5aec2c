import { Refusal } from "../errors";
import type { Standing } from "../ledger/judge";
import type { Verdict } from "../ledger/ledger";
import { windowEnd } from "../ledger/windows";
import { RATE_UNITS } from "../limits";
import { formatUsd } from "../pricing/money";

type Stopped = Extract<Verdict, { scope: number }>;

/** A refusal by the ledger, which knows the limit that it ran into. */
export class LimitRefusal extends Refusal {
  constructor(
    readonly verdict: Stopped,
    readonly standing: Standing,
    ...refusal: ConstructorParameters<typeof Refusal>
  ) {
    super(...refusal);
  }

  /** The inherited test is true of any refusal. */
  static override [Symbol.hasInstance](value: unknown): value is LimitRefusal {
    return value instanceof Refusal && "verdict" in value;
  }
}

/** Tells the agent which limit stopped it, and whether waiting will help. */
export function limitRefusal(verdict: Stopped, standings: Standing[], tokens: number): Refusal {
  const standing = standings[verdict.scope] as Standing;
  const { scope, state } = standing;
  const owner = ownerOf(verdict.scope, standings);
  const now = Date.now();

  if (verdict.outcome === "limited") {
    const { limit } = verdict;
    const endsAt = limit === "concurrency" ? now + 1000 : windowEnd(limit === "rpd" ? "day" : "minute", now);
    const retryAfterSeconds = Math.ceil((endsAt - now) / 1000);
    const fix =
      limit === "tpm" && tokens > (scope.tpm ?? 0)
        ? `This request alone is about ${tokens} tokens: shorten it, or have tpm raised.`
        : `Try again in ${retryAfterSeconds} s, or have ${limit} raised.`;
    return new LimitRefusal(
      verdict,
      standing,
      "rate_limited",
      `${owner} limit is ${scope[limit]} ${RATE_UNITS[limit]}. ${fix}`,
      {
        retryAfterSeconds,
      },
    );
  }

  const { period } = verdict;
  const cap = scope.budgets[period] ?? 0;
  const budget = `${owner} budget of $${formatUsd(cap)}${period === "total" ? "" : ` per ${period}`}`;
  if (verdict.outcome === "busy") {
    const problem = `${budget} is taken up by open requests, which hold $${formatUsd(state.held)}. Try again when one ends.`;
    return new LimitRefusal(verdict, standing, "budget_busy", problem, { retryAfterSeconds: 2 });
  }
  const left = formatUsd(Math.max(0, cap - state.spent[period]));
  const reset = period === "total" ? "" : `, or wait until ${new Date(windowEnd(period, now)).toISOString()}`;
  return new LimitRefusal(
    verdict,
    standing,
    "budget_exhausted",
    `${budget} has $${left} left, too little for this request. Have it raised${reset}.`,
  );
}

function ownerOf(index: number, standings: Standing[]): string {
  if (index === 0) return "The workspace's";
  if (index === standings.length - 1) return "This token's";
  return standings[index]?.scope.key.includes("/mem_") ? "This token's owner's" : "A parent token's";
}

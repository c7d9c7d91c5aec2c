import type { ReactNode } from "react";
import { formatMoney } from "../../format";
import type { Token } from "../data/api";
import { PERIOD_LABELS } from "./periods";

/** A token, or a member. */
type Spender = Pick<Token, "spentUsd" | "heldUsd" | "budgets"> & Partial<Pick<Token, "parentId">>;

/** Spent and held, against the budget that has the least left: that is the one that will stop the token. */
export function Spend({ token }: { token: Spender }): ReactNode {
  const [tightest] = token.budgets.toSorted((a, b) => a.remainingUsd - b.remainingUsd);
  return <BudgetSpend token={token} budget={tightest} />;
}

export function BudgetSpend({
  token,
  budget,
}: {
  token: Spender;
  budget?: Token["budgets"][number];
}): ReactNode {
  const { heldUsd } = token;
  return (
    <div className="space-y-1.5">
      <div className="flex flex-wrap items-baseline justify-between gap-x-3">
        <span>
          <span className="font-medium">{formatMoney((budget ?? token).spentUsd)}</span>
          <span className="text-muted">
            {budget
              ? ` of ${formatMoney(budget.usd)} ${PERIOD_LABELS[budget.period]}`
              : token.parentId
                ? " with no budget of its own"
                : " with no budget"}
          </span>
        </span>
        {heldUsd > 0 && (
          <span title="Set aside for requests that are open now" className="text-xs text-muted">
            {formatMoney(heldUsd)} held
          </span>
        )}
      </div>
      {budget && <Meter limit={budget.usd} spent={budget.spentUsd} held={heldUsd} />}
    </div>
  );
}

function Meter({ limit, spent, held }: { limit: number; spent: number; held: number }): ReactNode {
  // Any amount gets a sliver, so that a first request is seen to arrive.
  const width = (usd: number): string => (usd > 0 ? `max(3px, ${Math.min(usd / limit, 1) * 100}%)` : "0");
  return (
    // biome-ignore lint/a11y/useSemanticElements: a <meter> cannot draw two amounts
    <div
      role="meter"
      aria-label="Budget used"
      aria-valuemin={0}
      aria-valuemax={limit}
      aria-valuenow={Math.min(spent, limit)}
      aria-valuetext={`${formatMoney(spent)} spent and ${formatMoney(held)} held of ${formatMoney(limit)}`}
      className="flex h-1.5 overflow-hidden rounded-full bg-line *:shrink-0 *:transition-[width]"
    >
      <div className={spent >= limit ? "bg-danger" : "bg-accent"} style={{ width: width(spent) }} />
      <div className="bg-accent/35" style={{ width: width(held) }} />
    </div>
  );
}

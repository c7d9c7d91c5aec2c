import Link from "next/link";
import type { ReactNode } from "react";
import { formatMoney } from "../../format";
import type { Overview } from "../data/usage";
import { Allowed } from "../kit/allowed";
import { Card } from "../kit/card";

interface Props {
  title: string;
  /** When the period ends, as in "by the month's end". */
  end: string;
  spend: Overview["today"];
}

export function BudgetCard({ title, end, spend }: Props): ReactNode {
  const { spentUsd, budgetUsd, projectedUsd } = spend;
  const usedUp = budgetUsd !== null && spentUsd >= budgetUsd;
  // With no budget, the bar shows how much of the projection has been spent.
  const whole = budgetUsd ?? projectedUsd;
  const width = (usd: number): string => (usd > 0 ? `max(3px, ${Math.min(usd / whole, 1) * 100}%)` : "0");
  return (
    <Card
      title={title}
      action={
        <Allowed to="administer">
          <Link href="/settings" className="text-[13px] text-muted underline-offset-2 hover:underline">
            {budgetUsd === null ? "Set a budget" : "Change budget"}
          </Link>
        </Allowed>
      }
    >
      <p className="-mt-2 text-muted tabular-nums">
        <span className="text-2xl font-semibold tracking-tight text-ink">{formatMoney(spentUsd)}</span>{" "}
        {budgetUsd === null ? "with no budget" : `of ${formatMoney(budgetUsd)}`}
      </p>
      <div className="relative my-3 h-2 overflow-hidden rounded-full bg-line *:absolute *:h-full *:transition-[width]">
        <div className="bg-accent/30" style={{ width: width(projectedUsd) }} />
        <div className={usedUp ? "bg-danger" : "bg-accent"} style={{ width: width(spentUsd) }} />
      </div>
      {usedUp ? (
        <p className="text-[13px] font-medium text-danger">Used up. Paid requests are refused until {end}.</p>
      ) : (
        <p className="text-[13px] text-muted tabular-nums">
          {formatMoney(projectedUsd)} by {end}, at the last 24 hours’ pace.
          {projectedUsd > whole && <span className="font-medium text-ink"> The budget runs out first.</span>}
        </p>
      )}
    </Card>
  );
}

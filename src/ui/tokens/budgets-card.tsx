import type { ReactNode } from "react";
import { formatMoney } from "../../format";
import type { Token } from "../data/api";
import { Card } from "../kit/card";
import { Time } from "../kit/time";
import { EditButton } from "./edit-button";
import { BudgetSpend } from "./spend";

export function BudgetsCard({ token }: { token: Token }): ReactNode {
  return (
    <Card
      title="Budgets"
      text={`${formatMoney(token.spentUsd)} spent since it was made.`}
      action={<EditButton token={token} label="Edit budgets" />}
    >
      <div className="space-y-4 text-[13px] tabular-nums">
        {token.budgets.length === 0 && <p>This token has no budget of its own.</p>}
        {token.budgets.map((budget) => (
          <div key={budget.period}>
            <BudgetSpend token={token} budget={budget} />
            <p className="mt-1.5 text-xs text-muted">
              {formatMoney(budget.remainingUsd)} left
              {budget.resetsAt && (
                <>
                  {" · "}Resets <Time at={budget.resetsAt} />
                </>
              )}
            </p>
          </div>
        ))}
      </div>
    </Card>
  );
}

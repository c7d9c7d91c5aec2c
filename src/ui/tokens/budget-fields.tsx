import { Plus, X } from "lucide-react";
import type { ReactNode } from "react";
import { PERIODS } from "../../limits";
import { Button } from "../kit/button";
import { FieldGroup, Input, Select } from "../kit/field";
import type { BudgetDraft } from "./limits-draft";
import { PERIOD_LABELS } from "./periods";

interface Props {
  budgets: BudgetDraft[];
  onChange: (budgets: BudgetDraft[]) => void;
  required?: boolean;
}

/** One row for each period that has a budget. */
export function BudgetFields({ budgets, onChange, required }: Props): ReactNode {
  const unused = PERIODS.filter((period) => budgets.every((budget) => budget.period !== period));
  const next = unused.includes("day") ? "day" : unused[0];
  return (
    <FieldGroup
      label="Budget in US dollars"
      hint={`A hard cap. Periods follow UTC.${required ? "" : " Leave it blank for no budget."}`}
    >
      {budgets.map((budget, index) => (
        <div key={index} className="grid grid-cols-[1fr_1fr_auto] items-center gap-2">
          <Input
            aria-label="Budget"
            type="number"
            inputMode="decimal"
            min={0}
            step="any"
            required={required && index === 0}
            placeholder={required ? undefined : "No budget"}
            value={budget.usd}
            onChange={({ target }) => onChange(budgets.with(index, { ...budget, usd: target.value }))}
          />
          <Select
            aria-label="Period"
            value={budget.period}
            onChange={({ target }) => {
              const period = unused.find((free) => free === target.value) ?? budget.period;
              onChange(budgets.with(index, { ...budget, period }));
            }}
          >
            {PERIODS.filter((period) => period === budget.period || unused.includes(period)).map((period) => (
              <option key={period} value={period}>
                {PERIOD_LABELS[period]}
              </option>
            ))}
          </Select>
          {index === 0 ? (
            <Button
              variant="ghost"
              aria-label="Add another cap"
              title="Add another cap"
              className={next ? "" : "invisible"}
              onClick={() => next && onChange([...budgets, { usd: "", period: next }])}
            >
              <Plus />
            </Button>
          ) : (
            <Button
              variant="ghost"
              aria-label="Remove this cap"
              onClick={() => onChange(budgets.toSpliced(index, 1))}
            >
              <X />
            </Button>
          )}
        </div>
      ))}
    </FieldGroup>
  );
}

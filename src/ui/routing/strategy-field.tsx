import type { ReactNode } from "react";
import { STRATEGIES, type Strategy } from "../../aliases";
import { SelectField } from "../kit/field";
import { STRATEGY_LABELS } from "./strategy-labels";

interface Props {
  strategy: Strategy;
  onChange: (strategy: Strategy) => void;
}

export function StrategyField({ strategy, onChange }: Props): ReactNode {
  return (
    <SelectField
      label="Strategy"
      hint={STRATEGY_LABELS[strategy].hint}
      value={strategy}
      onChange={({ target }) => onChange(STRATEGIES.find((one) => one === target.value) ?? strategy)}
    >
      {STRATEGIES.map((one) => (
        <option key={one} value={one}>
          {STRATEGY_LABELS[one].label}
        </option>
      ))}
    </SelectField>
  );
}

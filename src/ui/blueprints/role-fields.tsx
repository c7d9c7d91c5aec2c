import type { ReactNode } from "react";
import { Disclosure } from "../kit/disclosure";
import { InputField, SelectField } from "../kit/field";
import { BudgetFields } from "../tokens/budget-fields";
import { LimitsFields } from "../tokens/limits-fields";
import { useAgentChoices } from "./agent-choices";
import type { RoleDraft } from "./draft";

export function RoleFields({
  role,
  onChange,
}: {
  role: RoleDraft;
  onChange: (role: RoleDraft) => void;
}): ReactNode {
  const { name, agent, limits } = role;
  const choices = useAgentChoices();
  return (
    <>
      <div className="grid gap-4 sm:grid-cols-2">
        <InputField
          label="Name"
          required
          maxLength={100}
          placeholder="reviewer"
          value={name}
          onChange={({ target }) => onChange({ ...role, name: target.value })}
        />
        <SelectField
          label="Agent"
          value={agent}
          onChange={({ target }) => onChange({ ...role, agent: target.value })}
        >
          {choices.map(({ value, label }) => (
            <option key={value} value={value}>
              {label}
            </option>
          ))}
          {!choices.some(({ value }) => value === agent) && (
            <option value={agent}>{agent} (not in this workspace)</option>
          )}
        </SelectField>
      </div>
      <InputField
        label="Models"
        required
        placeholder="gpt-4o-mini, claude-haiku-*"
        hint="Models, aliases or patterns, separated by commas. Its set-up names the first."
        value={limits.models}
        onChange={({ target }) => onChange({ ...role, limits: { ...limits, models: target.value } })}
      />
      <Disclosure label="Its own limits">
        <p className="text-xs text-muted">
          Apart from a budget, a blank takes the agent’s suggested limit, if it has one that fits.
        </p>
        <BudgetFields
          budgets={limits.budgets}
          onChange={(budgets) => onChange({ ...role, limits: { ...limits, budgets } })}
        />
        <LimitsFields ofRole draft={limits} onChange={(next) => onChange({ ...role, limits: next })} />
      </Disclosure>
    </>
  );
}

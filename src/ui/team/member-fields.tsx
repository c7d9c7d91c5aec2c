import type { ReactNode } from "react";
import { ROLES, type Role } from "../../roles";
import { useMay } from "../data/access";
import type { Inputs, Outputs } from "../data/api";
import { InputField, SelectField } from "../kit/field";
import { BudgetFields } from "../tokens/budget-fields";
import { type BudgetDraft, budgetDrafts, budgetsInput } from "../tokens/limits-draft";
import { ROLE_LABELS } from "./role-labels";

export type Member = Outputs["members"]["me"];

export interface MemberDraft {
  name: string;
  role: Role;
  budgets: BudgetDraft[];
}

/** A newcomer starts with a budget, so that an unbounded member is always a choice. */
export const NEWCOMER: MemberDraft = { name: "", role: "member", budgets: [{ usd: "50", period: "month" }] };

export function draftOf({ name, role, limits }: Member): MemberDraft {
  return { name, role, budgets: budgetDrafts(limits.budgets, "month") };
}

export function memberInput({ name, role, budgets }: MemberDraft): Inputs["invites"]["create"] {
  return { name, role, limits: { budgets: budgetsInput(budgets) } };
}

interface Props {
  draft: MemberDraft;
  onChange: (draft: MemberDraft) => void;
  /** A founder's role and limits are fixed. */
  nameAlone?: boolean;
}

export function MemberFields({ draft, onChange, nameAlone }: Props): ReactNode {
  const isOwner = useMay("own");
  const roles = ROLES.filter((role) => isOwner || role !== "owner");
  return (
    <>
      <InputField
        label="Name"
        required
        maxLength={100}
        hint="Usage and the audit trail call them this."
        value={draft.name}
        onChange={({ target }) => onChange({ ...draft, name: target.value })}
      />
      {!nameAlone && (
        <SelectField
          label="Role"
          hint={ROLE_LABELS[draft.role].summary}
          value={draft.role}
          onChange={({ target }) => onChange({ ...draft, role: roles[target.selectedIndex] ?? draft.role })}
        >
          {roles.map((role) => (
            <option key={role} value={role}>
              {ROLE_LABELS[role].label}
            </option>
          ))}
        </SelectField>
      )}
      {!nameAlone && draft.role !== "viewer" && (
        <BudgetFields budgets={draft.budgets} onChange={(budgets) => onChange({ ...draft, budgets })} />
      )}
    </>
  );
}

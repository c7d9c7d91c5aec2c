import { useMutation } from "@tanstack/react-query";
import { type ReactNode, useState } from "react";
import { toast } from "sonner";
import { api, type Outputs } from "../data/api";
import { Allowed } from "../kit/allowed";
import { Button } from "../kit/button";
import { ErrorNote } from "../kit/error-note";
import { InputField } from "../kit/field";
import { BudgetFields } from "../tokens/budget-fields";
import { COUNTS } from "../tokens/limit-labels";
import { budgetDrafts, type LimitsDraft, limitsInput, STARTING_LIMITS } from "../tokens/limits-draft";

const WORKSPACE_COUNTS = COUNTS.filter((count) => count[0] !== "maxOutputTokens");

type Workspace = Outputs["workspace"]["get"];

/** A token's draft, of which the budgets and the counts alone are shown and saved. */
function draftOf({ limits }: Workspace): LimitsDraft {
  return {
    ...STARTING_LIMITS,
    ...Object.fromEntries(WORKSPACE_COUNTS.map(([name]) => [name, String(limits[name] ?? "")])),
    budgets: budgetDrafts(limits.budgets, "day"),
  };
}

export function WorkspaceForm({ saved }: { saved: Workspace }): ReactNode {
  const [draft, setDraft] = useState(() => draftOf(saved));
  const saving = useMutation({
    mutationFn: (form: FormData) => {
      const { budgets, rpm, rpd, tpm, concurrency } = limitsInput(draft).limits ?? {};
      const limits = { budgets, rpm, rpd, tpm, concurrency };
      return api.workspace.update.mutate({ name: String(form.get("name")), limits });
    },
    onSuccess: () => toast.success("The workspace was saved."),
  });
  return (
    <form
      className="flex flex-col gap-4"
      onSubmit={(event) => {
        event.preventDefault();
        saving.mutate(new FormData(event.currentTarget));
      }}
    >
      <InputField label="Workspace name" name="name" required maxLength={100} defaultValue={saved.name} />
      <BudgetFields budgets={draft.budgets} onChange={(budgets) => setDraft({ ...draft, budgets })} />
      <div className="grid grid-cols-2 gap-x-3 gap-y-4 lg:grid-cols-4">
        {WORKSPACE_COUNTS.map(([name, label]) => (
          <InputField
            key={name}
            label={label}
            value={draft[name]}
            onChange={({ target }) => setDraft({ ...draft, [name]: target.value })}
            placeholder="No limit"
            type="number"
            min={1}
            inputMode="numeric"
          />
        ))}
      </div>
      {saving.error && <ErrorNote>{saving.error.message}</ErrorNote>}
      <Allowed to="administer">
        <Button type="submit" variant="primary" busy={saving.isPending} className="self-end">
          Save changes
        </Button>
      </Allowed>
    </form>
  );
}

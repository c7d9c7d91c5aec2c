import { useMutation } from "@tanstack/react-query";
import { Plus, X } from "lucide-react";
import { useRouter } from "next/navigation";
import { type ReactNode, useState } from "react";
import { toast } from "sonner";
import {
  LONGEST_BLUEPRINT_NAME,
  LONGEST_DESCRIPTION,
  MOST_BLUEPRINT_ALIASES,
  MOST_ROLES,
} from "../../blueprints";
import { api } from "../data/api";
import { useList } from "../data/lists";
import { Button, ButtonLink } from "../kit/button";
import { Card } from "../kit/card";
import { Disclosure } from "../kit/disclosure";
import { ErrorNote } from "../kit/error-note";
import { InputField, Select, TextAreaField } from "../kit/field";
import { BudgetFields } from "../tokens/budget-fields";
import { COUNTS } from "../tokens/limit-labels";
import { CountFields } from "../tokens/limits-fields";
import { AliasFields } from "./alias-fields";
import { inPageWords } from "./describe";
import {
  aliasDraft,
  BLANK_ALIAS,
  BLANK_DOCUMENT,
  BLANK_ROLE,
  type BlueprintDraft,
  documentOf,
  draftOf,
  roleDraft,
} from "./draft";
import type { Blueprint } from "./queries";
import { RoleFields } from "./role-fields";

const SHARED_COUNTS = COUNTS.filter(([name]) => name !== "maxOutputTokens");

export function Editor({ blueprint }: { blueprint?: Blueprint }): ReactNode {
  const router = useRouter();
  // A refresh must not move the base, or a save would overwrite a version that was never seen.
  const [base] = useState(blueprint);
  const [draft, setDraft] = useState(() => draftOf(base?.document ?? BLANK_DOCUMENT));
  const { limits, roles, aliases } = draft;
  const change = (patch: Partial<BlueprintDraft>): void => setDraft({ ...draft, ...patch });
  const { data: ownAliases = [] } = useList(["aliases"], (cursor) =>
    api.aliases.list.query({ cursor, limit: 500 }),
  );
  const copyable = ownAliases.filter(({ name }) => aliases.every((alias) => alias.name !== name));
  const saving = useMutation({
    mutationFn: () => {
      const document = documentOf(draft);
      return base
        ? api.blueprints.update.mutate({ id: base.id, baseVersion: base.latestVersion, document })
        : api.blueprints.create.mutate({ document });
    },
    onSuccess: ({ id, name, version }) => {
      toast.success(`${name} was saved as version ${version}.`);
      router.push(`/blueprints/${id}`);
    },
  });

  return (
    <form
      className="max-w-3xl space-y-4"
      onSubmit={(event) => {
        event.preventDefault();
        saving.mutate();
      }}
    >
      <Card title="Workflow" text="All of the roles of one launch draw on this budget.">
        <div className="flex flex-col gap-4">
          <InputField
            label="Name"
            required
            maxLength={LONGEST_BLUEPRINT_NAME}
            placeholder="Code review"
            value={draft.name}
            onChange={({ target }) => change({ name: target.value })}
          />
          <TextAreaField
            label="Description"
            rows={2}
            maxLength={LONGEST_DESCRIPTION}
            value={draft.description}
            onChange={({ target }) => change({ description: target.value })}
          />
          <BudgetFields
            required
            budgets={limits.budgets}
            onChange={(budgets) => change({ limits: { ...limits, budgets } })}
          />
          <Disclosure label="Shared rates">
            <CountFields
              counts={SHARED_COUNTS}
              draft={limits}
              onChange={(next) => change({ limits: next })}
            />
          </Disclosure>
        </div>
      </Card>
      {roles.map((role, index) => (
        <Part
          key={role.row}
          title={`Role ${index + 1}`}
          onRemove={roles.length > 1 && (() => change({ roles: roles.toSpliced(index, 1) }))}
        >
          <RoleFields role={role} onChange={(next) => change({ roles: roles.with(index, next) })} />
        </Part>
      ))}
      {aliases.map((alias, index) => (
        <Part
          key={alias.row}
          title={`Alias ${index + 1}`}
          onRemove={() => change({ aliases: aliases.toSpliced(index, 1) })}
        >
          <AliasFields
            alias={alias}
            others={aliases.toSpliced(index, 1).map(({ name }) => name)}
            onChange={(next) => change({ aliases: aliases.with(index, next) })}
          />
        </Part>
      ))}
      <div className="flex flex-wrap items-center gap-2">
        {roles.length < MOST_ROLES && (
          <Button onClick={() => change({ roles: [...roles, roleDraft(BLANK_ROLE)] })}>
            <Plus />
            Add role
          </Button>
        )}
        {aliases.length < MOST_BLUEPRINT_ALIASES && (
          <>
            <Button onClick={() => change({ aliases: [...aliases, aliasDraft(BLANK_ALIAS)] })}>
              <Plus />
              Add alias
            </Button>
            {copyable.length > 0 && (
              <Select
                aria-label="Copy an alias of this workspace"
                value=""
                onChange={({ target }) =>
                  change({
                    aliases: [
                      ...aliases,
                      ...copyable.filter(({ id }) => id === target.value).map(aliasDraft),
                    ],
                  })
                }
              >
                <option value="">Copy an alias of this workspace</option>
                {copyable.map(({ id, name }) => (
                  <option key={id} value={id}>
                    {name}
                  </option>
                ))}
              </Select>
            )}
          </>
        )}
      </div>
      {saving.error && <ErrorNote>{inPageWords(saving.error.message)}</ErrorNote>}
      <div className="flex justify-end gap-2 border-t pt-4">
        <ButtonLink variant="secondary" href={base ? `/blueprints/${base.id}` : "/blueprints"}>
          Cancel
        </ButtonLink>
        <Button type="submit" variant="primary" busy={saving.isPending || saving.isSuccess}>
          {base ? `Save as version ${base.latestVersion + 1}` : "Save blueprint"}
        </Button>
      </div>
    </form>
  );
}

function Part({
  title,
  onRemove,
  children,
}: {
  title: string;
  onRemove: (() => void) | false;
  children: ReactNode;
}): ReactNode {
  const remove = onRemove && (
    <Button variant="ghost" aria-label={`Remove ${title.toLowerCase()}`} onClick={onRemove}>
      <X />
    </Button>
  );
  return (
    <Card title={title} action={remove}>
      <div className="flex flex-col gap-4">{children}</div>
    </Card>
  );
}

import { useMutation } from "@tanstack/react-query";
import { type ReactNode, useState } from "react";
import { api } from "../data/api";
import { FormDialog } from "../kit/dialog";
import { Disclosure } from "../kit/disclosure";
import { FieldGroup, InputField } from "../kit/field";
import { Tabs } from "../kit/tabs";
import { BudgetFields } from "./budget-fields";
import { ExpiryField, readExpiry } from "./expiry-field";
import { limitsInput } from "./limits-draft";
import { LimitsFields } from "./limits-fields";
import { CUSTOM, PRESETS, type Preset } from "./presets";
import type { NewToken } from "./token-reveal";

interface Props {
  /** For a token of one agent: its id, name and limits, in place of the presets. */
  suggested?: Preset;
  onCreated: (made: NewToken) => void;
  onClose: () => void;
}

export function CreateTokenDialog({ suggested, onCreated, onClose }: Props): ReactNode {
  const [preset, setPreset] = useState(suggested ?? CUSTOM);
  const [limits, setLimits] = useState(preset.limits);
  const [typedName, setTypedName] = useState<string>();
  const name = typedName ?? (preset === CUSTOM ? "" : preset.label);
  const creating = useMutation({
    mutationFn: (form: FormData) =>
      api.tokens.create.mutate({
        name,
        agentId: suggested?.value,
        expiresAt: readExpiry(form),
        ...limitsInput(limits),
      }),
    onSuccess: onCreated,
  });
  const choose = (value: string): void => {
    const chosen = PRESETS.find((candidate) => candidate.value === value) ?? CUSTOM;
    setPreset(chosen);
    setLimits(chosen.limits);
  };
  return (
    <FormDialog
      title="Create a token"
      description="Give it to one agent in place of a provider key."
      submitLabel="Create token"
      busy={creating.isPending}
      error={creating.error?.message}
      onSubmit={creating.mutate}
      onClose={onClose}
    >
      <InputField
        label="Name"
        required
        maxLength={100}
        placeholder="Who will use it"
        value={name}
        onChange={({ target }) => setTypedName(target.value)}
      />
      <FieldGroup label={suggested ? "Suggested limits" : "Preset"} hint={preset.summary}>
        {!suggested && (
          <div className="grid">
            <Tabs label="Preset" options={PRESETS} value={preset.value} onChange={choose} />
          </div>
        )}
      </FieldGroup>
      <BudgetFields budgets={limits.budgets} onChange={(budgets) => setLimits({ ...limits, budgets })} />
      <ExpiryField key={preset.value} hours={preset.hours} />
      <Disclosure label="More limits">
        <LimitsFields draft={limits} onChange={setLimits} />
      </Disclosure>
    </FormDialog>
  );
}

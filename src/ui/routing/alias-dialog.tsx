import { useMutation } from "@tanstack/react-query";
import { type ReactNode, useState } from "react";
import { toast } from "sonner";
import type { Strategy } from "../../aliases";
import { api, type Key } from "../data/api";
import { FormDialog } from "../kit/dialog";
import { InputField } from "../kit/field";
import { readField } from "../vault/key-fields";
import { StrategyField } from "./strategy-field";
import { draftOf, readTargets, TargetFields } from "./target-fields";
import type { Alias } from "./types";

interface Props {
  /** Undefined for a new one. */
  alias: Alias | undefined;
  /** Of all aliases, since one may be another's target. */
  names: string[];
  keys: Key[];
  onClose: () => void;
}

export function AliasDialog({ alias, names, keys, onClose }: Props): ReactNode {
  const [strategy, setStrategy] = useState<Strategy>(alias?.strategy ?? "in_order");
  const [targets, setTargets] = useState(() => (alias?.targets ?? [{ model: "" }]).map(draftOf));
  const saving = useMutation({
    mutationFn: (form: FormData) => {
      const fields = {
        name: readField(form, "name"),
        strategy,
        targets: readTargets(targets, strategy === "weighted"),
        timeoutSeconds: Number(readField(form, "timeoutSeconds")) || null,
      };
      return alias
        ? api.aliases.update.mutate({ id: alias.id, ...fields })
        : api.aliases.create.mutate(fields);
    },
    onSuccess: ({ name }) => {
      toast.success(`The alias ${name} was saved.`);
      onClose();
    },
  });
  return (
    <FormDialog
      title={alias ? `Edit ${alias.name}` : "New alias"}
      description="Agents send its name as the model. A change applies to their next request."
      submitLabel="Save alias"
      busy={saving.isPending}
      error={saving.error ? inFormWords(saving.error.message) : undefined}
      onSubmit={saving.mutate}
      onClose={onClose}
    >
      <InputField
        label="Name"
        name="name"
        required
        maxLength={200}
        placeholder="smart"
        defaultValue={alias?.name}
        hint="A real model’s name works too, and gives it backups with no change to your agents."
      />
      <StrategyField strategy={strategy} onChange={setStrategy} />
      <TargetFields
        targets={targets}
        weighted={strategy === "weighted"}
        keys={keys}
        aliases={names.filter((name) => name !== alias?.name)}
        onChange={setTargets}
      />
      <InputField
        label="Timeout in seconds"
        name="timeoutSeconds"
        type="number"
        min={1}
        max={3600}
        placeholder="Optional"
        defaultValue={alias?.timeoutSeconds ?? ""}
        hint="How long a target may take to begin its answer, while there is another to try."
      />
    </FormDialog>
  );
}

/** The API counts targets from 0, and the form from 1. */
function inFormWords(message: string): string {
  return message.replace(/\btargets\.(\d+)(?:\.\w+)?:/g, (_, index) => `Target ${Number(index) + 1}:`);
}

import { useMutation } from "@tanstack/react-query";
import { useRouter } from "next/navigation";
import { type ChangeEvent, type ReactNode, useState } from "react";
import { AGENT_WIRES, WIRE_LABELS } from "../../agents/agent";
import { environmentFor } from "../../agents/snippet";
import { api } from "../data/api";
import { FormDialog } from "../kit/dialog";
import { Disclosure } from "../kit/disclosure";
import { Checkbox, InputField, SelectField, TextAreaField } from "../kit/field";
import { BudgetFields } from "../tokens/budget-fields";
import { draftOf, limitsInput, STARTING_LIMITS } from "../tokens/limits-draft";
import { LimitsFields } from "../tokens/limits-fields";
import { ExtraFields } from "./extra-fields";
import type { Entry } from "./types";

function starter(wire: Entry["wire"]): string {
  return Object.entries(environmentFor(wire, "{{origin}}", "{{token}}"))
    .map(([name, value]) => `export ${name}=${value}`)
    .join("\n");
}

/** Adds an entry, or changes the one that it is given. */
export function AgentDialog({ agent, onClose }: { agent?: Entry; onClose: () => void }): ReactNode {
  const router = useRouter();
  const [typed, setTyped] = useState({
    name: agent?.name ?? "",
    description: agent?.description ?? "",
    place: agent?.place ?? "Shell",
    snippet: agent?.snippet,
    note: agent?.note ?? "",
    model: agent?.model ?? "",
  });
  const [wire, setWire] = useState(agent?.wire ?? "chat");
  const [extras, setExtras] = useState(agent?.extras ?? []);
  const [shared, setShared] = useState(agent?.shared ?? false);
  const [draft, setDraft] = useState(agent ? draftOf({ ...agent, keyIds: null }) : STARTING_LIMITS);
  const texts = { ...typed, snippet: typed.snippet ?? starter(wire) };
  const bound = (name: keyof typeof texts) => ({
    value: texts[name],
    onChange: ({ target }: ChangeEvent<HTMLInputElement | HTMLTextAreaElement>) =>
      setTyped({ ...typed, [name]: target.value }),
  });
  const saving = useMutation({
    mutationFn: () => {
      const limits = { ...limitsInput(draft).limits, ips: undefined, mcpServers: undefined };
      const input = {
        ...texts,
        note: texts.note.trim() || null,
        model: texts.model.trim() || null,
        wire,
        extras,
        shared,
        limits,
      };
      return agent ? api.agents.update.mutate({ id: agent.id, ...input }) : api.agents.create.mutate(input);
    },
    onSuccess: ({ id }) => (agent ? onClose() : router.push(`/agents/${id}`)),
  });
  return (
    <FormDialog
      title={agent ? "Edit the agent" : "Add an agent"}
      description="How to set it up, and the limits that suit it."
      submitLabel={agent ? "Save" : "Add to registry"}
      busy={saving.isPending || saving.isSuccess}
      error={saving.error?.message}
      onSubmit={() => saving.mutate()}
      onClose={onClose}
    >
      <InputField label="Name" required maxLength={100} {...bound("name")} />
      <InputField label="Description" required maxLength={300} {...bound("description")} />
      <SelectField
        label="Wire that it speaks"
        value={wire}
        onChange={({ target }) => setWire(AGENT_WIRES.find((name) => name === target.value) ?? wire)}
      >
        {AGENT_WIRES.map((name) => (
          <option key={name} value={name}>
            {WIRE_LABELS[name]}
          </option>
        ))}
      </SelectField>
      <TextAreaField
        label="Snippet"
        code
        required
        maxLength={4000}
        hint="{{origin}}, {{token}} and {{model}} are filled in, quoted for a shell. Elsewhere write {{model|json}} for a quoted string, or {{model|text}}. Put no secret here."
        {...bound("snippet")}
      />
      <BudgetFields budgets={draft.budgets} onChange={(budgets) => setDraft({ ...draft, budgets })} />
      <Checkbox checked={shared} onChange={({ target }) => setShared(target.checked)}>
        Share it, under its author’s name, with everyone on this deployment
      </Checkbox>
      <Disclosure label="More set-up">
        <InputField label="Where the snippet goes" required maxLength={100} {...bound("place")} />
        <InputField label="Preferred model" placeholder="Any that the token can use" {...bound("model")} />
        <InputField label="Note" maxLength={500} {...bound("note")} />
        <ExtraFields extras={extras} onChange={setExtras} />
      </Disclosure>
      <Disclosure label="More suggested limits">
        <LimitsFields draft={draft} onChange={setDraft} portable />
      </Disclosure>
    </FormDialog>
  );
}

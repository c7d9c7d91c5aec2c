import { type ChangeEvent, type ReactNode, useState } from "react";
import { ENDPOINTS, MOST_CACHE_SECONDS, MOST_LOOP_REPEATS } from "../../limits";
import { useKeys } from "../data/lists";
import { Checklist } from "../kit/checklist";
import { Checkbox, InputField } from "../kit/field";
import { COUNTS, ENDPOINT_LABELS, keyLabel } from "./limit-labels";
import type { LimitsDraft } from "./limits-draft";
import { McpFields } from "./mcp-fields";

interface Props {
  draft: LimitsDraft;
  onChange: (draft: LimitsDraft) => void;
}

interface LimitsProps extends Props {
  /** Leaves out what means nothing in another workspace: addresses, keys and MCP servers. */
  portable?: boolean;
  /** A role in a blueprint names no key, and has its own field for models. */
  ofRole?: boolean;
}

/** Every limit but the budgets. */
export function LimitsFields({ draft, onChange, portable, ofRole }: LimitsProps): ReactNode {
  const { data: keys } = useKeys();
  // A key that has gone is still offered if the token names it. Otherwise it could not be unticked.
  const [named] = useState(draft.keyIds);
  const usable = keys?.filter(({ status }) => status !== "killed").map(({ id }) => id) ?? [];
  const keyOptions = [...new Set([...usable, ...named])].map((id) => ({
    value: id,
    label: keyLabel(id, keys),
  }));
  const change = (patch: Partial<LimitsDraft>): void => onChange({ ...draft, ...patch });
  const typeInto =
    (name: keyof LimitsDraft) =>
    (event: ChangeEvent<HTMLInputElement>): void =>
      change({ [name]: event.target.value });
  return (
    <>
      <CountFields counts={COUNTS} draft={draft} onChange={onChange} />
      {!ofRole && (
        <InputField
          label="Allowed models"
          placeholder="Any model"
          hint="Separated by commas, such as gpt-4o-mini, claude-haiku-*"
          value={draft.models}
          onChange={typeInto("models")}
        />
      )}
      {!portable && (
        <InputField
          label="Allowed addresses"
          placeholder="Any address"
          hint="IP addresses or ranges, such as 203.0.113.7, 10.0.0.0/8"
          value={draft.ips}
          onChange={typeInto("ips")}
        />
      )}
      <Checklist
        label="Only these endpoints"
        hint="With none ticked, every endpoint is open."
        options={ENDPOINTS.map((value) => ({ value, label: ENDPOINT_LABELS[value] }))}
        chosen={draft.endpoints}
        onChange={(endpoints) => change({ endpoints })}
      />
      {!portable && !ofRole && keyOptions.length > 0 && (
        <Checklist
          label="Only these keys"
          hint="With none ticked, it may use every key, including those added later."
          options={keyOptions}
          chosen={draft.keyIds}
          onChange={(keyIds) => change({ keyIds })}
        />
      )}
      {!portable && <McpFields grants={draft.mcpServers} onChange={(mcpServers) => change({ mcpServers })} />}
      <InputField
        label="Cache answers for (seconds)"
        type="number"
        inputMode="numeric"
        min={1}
        max={MOST_CACHE_SECONDS}
        placeholder="No cache"
        hint="A request that repeats exactly gets the same answer, free. Tokens that set this share answers."
        value={draft.cacheSeconds}
        onChange={typeInto("cacheSeconds")}
      />
      <InputField
        label="Pause after repeats"
        type="number"
        inputMode="numeric"
        min={2}
        max={MOST_LOOP_REPEATS}
        placeholder="No loop breaker"
        hint="Pauses the token when its agent makes the same tool calls, with the same results, this often in a row."
        value={draft.loopRepeats}
        onChange={typeInto("loopRepeats")}
      />
      <Checkbox checked={draft.delegate} onChange={({ target }) => change({ delegate: target.checked })}>
        Let it make child tokens for subagents, within its own limits
      </Checkbox>
      <Checkbox
        checked={draft.providerTools}
        onChange={({ target }) => change({ providerTools: target.checked })}
      >
        Allow tools that the provider runs, such as web search
      </Checkbox>
    </>
  );
}

export function CountFields({
  counts,
  draft,
  onChange,
}: Props & { counts: readonly (typeof COUNTS)[number][] }): ReactNode {
  return (
    <div className="grid grid-cols-2 gap-x-3 gap-y-4 sm:grid-cols-3">
      {counts.map(([name, label]) => (
        <InputField
          key={name}
          label={label}
          type="number"
          inputMode="numeric"
          min={1}
          placeholder="No limit"
          value={draft[name]}
          onChange={({ target }) => onChange({ ...draft, [name]: target.value })}
        />
      ))}
    </div>
  );
}

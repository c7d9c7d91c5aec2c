import type { ReactNode } from "react";
import { InputField } from "../kit/field";
import { StrategyField } from "../routing/strategy-field";
import { TargetFields } from "../routing/target-fields";
import type { AliasDraft } from "./draft";

interface Props {
  alias: AliasDraft;
  /** The blueprint's other aliases. */
  others: string[];
  onChange: (alias: AliasDraft) => void;
}

export function AliasFields({ alias, others, onChange }: Props): ReactNode {
  const change = (patch: Partial<AliasDraft>): void => onChange({ ...alias, ...patch });
  return (
    <>
      <div className="grid gap-4 sm:grid-cols-2">
        <InputField
          label="Name"
          required
          maxLength={200}
          placeholder="smart"
          value={alias.name}
          onChange={({ target }) => change({ name: target.value })}
        />
        <InputField
          label="Timeout in seconds"
          type="number"
          min={1}
          max={3600}
          placeholder="Optional"
          value={alias.timeoutSeconds}
          onChange={({ target }) => change({ timeoutSeconds: target.value })}
        />
      </div>
      <StrategyField strategy={alias.strategy} onChange={(strategy) => change({ strategy })} />
      <TargetFields
        targets={alias.targets}
        weighted={alias.strategy === "weighted"}
        aliases={others}
        onChange={(targets) => change({ targets })}
      />
    </>
  );
}

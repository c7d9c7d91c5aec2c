import type { ReactNode } from "react";
import type { Key } from "../data/api";
import { formatRate } from "../prices/rate-columns";
import { HealthBadge } from "./health-badge";
import { keyLabel } from "./key-label";
import { STRATEGY_LABELS } from "./strategy-labels";
import { TargetName } from "./target-name";
import type { Explanation } from "./types";

const RESOLVED_BY = {
  alias: "is an alias.",
  prefix: "names its provider.",
  key_models: "is among the models of a vault key.",
  name: "is known by its name to be one provider’s.",
};

export function ExplanationView({ explanation, keys }: { explanation: Explanation; keys: Key[] }): ReactNode {
  const { model, resolvedBy, strategy, refusal, targets, leftOut } = explanation;
  return (
    <div className="space-y-3 text-[13px] wrap-anywhere">
      {resolvedBy && (
        <p role="status">
          <code className="font-medium">{model}</code> {RESOLVED_BY[resolvedBy]}{" "}
          {strategy && STRATEGY_LABELS[strategy].hint}
        </p>
      )}
      {refusal && (
        <div role="status" className="rounded-md border bg-page px-3 py-2.5">
          <p className="font-medium">
            A request would be refused with <code>{refusal.code}</code>
          </p>
          <p className="mt-0.5 text-muted">{refusal.message}</p>
        </div>
      )}
      {targets.length > 0 && (
        <ol aria-label="Targets in the order they would be tried" className="divide-y rounded-md border">
          {targets.map((target, index) => (
            <TargetRow key={`${target.keyId} ${target.model}`} target={target} place={index + 1} />
          ))}
        </ol>
      )}
      {leftOut.length > 0 && (
        <section aria-label="Left out">
          <h3 className="mb-1 font-semibold">Left out</h3>
          <ul className="space-y-1.5">
            {leftOut.map(({ model, keyId, reason }, index) => (
              <li key={index}>
                <code>{model}</code>
                {keyId && <span className="text-muted"> · {keyLabel(keys, keyId)}</span>}
                <p className="text-xs text-muted">{reason}</p>
              </li>
            ))}
          </ul>
        </section>
      )}
      {targets.length > 1 && (
        <p className="text-xs text-muted">
          A conversation under way stays on its target while that is healthy.
        </p>
      )}
    </div>
  );
}

function TargetRow({ target, place }: { target: Explanation["targets"][number]; place: number }): ReactNode {
  const { price, reason, health } = target;
  return (
    <li className="grid grid-cols-[1rem_minmax(0,1fr)] items-center gap-x-3 gap-y-1 px-3 py-2.5 lg:grid-cols-[1rem_minmax(0,2fr)_minmax(0,3fr)_13rem]">
      <span aria-hidden className="text-center text-xs text-muted tabular-nums">
        {place}
      </span>
      <TargetName target={target} />
      <p className="text-xs max-lg:col-start-2">{reason}</p>
      <div className="max-lg:col-start-2 lg:text-right">
        <HealthBadge health={health} />
        <p className="mt-0.5 text-xs text-muted tabular-nums">
          {price
            ? `${formatRate(price.inputPerMillion)} in · ${formatRate(price.outputPerMillion)} out per million`
            : "No price"}
        </p>
      </div>
    </li>
  );
}

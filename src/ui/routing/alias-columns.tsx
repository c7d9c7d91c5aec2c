import type { ReactNode } from "react";
import { formatCount } from "../../format";
import type { Key } from "../data/api";
import { Button } from "../kit/button";
import type { Column } from "../kit/table";
import { DeleteAlias } from "./delete-alias";
import { keyLabel } from "./key-label";
import { STRATEGY_LABELS } from "./strategy-labels";
import type { Alias, HealthReport } from "./types";

export function aliasColumns(
  keys: Key[],
  report: HealthReport | undefined,
  onEdit: (alias: Alias) => void,
): Column<Alias>[] {
  return [
    {
      header: "Alias",
      className: "lg:w-[24%]",
      cell: ({ name, strategy, timeoutSeconds }) => (
        <>
          <div className="font-mono font-medium wrap-anywhere">{name}</div>
          <div className="text-xs text-muted">
            {STRATEGY_LABELS[strategy].label}
            {timeoutSeconds !== null && ` · ${timeoutSeconds} s timeout`}
          </div>
        </>
      ),
    },
    { header: "Targets", className: "col-span-2 max-lg:order-2", cell: (alias) => targetsCell(alias, keys) },
    {
      header: "Health",
      className: "col-span-2 max-lg:order-3 lg:w-48",
      cell: (alias) => report && healthCell(alias, report),
    },
    {
      header: "Actions",
      needs: "administer",
      className: "text-right max-lg:order-1 lg:w-32",
      cell: (alias) => (
        <div className="flex justify-end gap-1.5">
          <Button aria-label={`Edit ${alias.name}`} onClick={() => onEdit(alias)}>
            Edit
          </Button>
          <DeleteAlias alias={alias} />
        </div>
      ),
    },
  ];
}

function targetsCell({ targets, strategy }: Alias, keys: Key[]): ReactNode {
  return (
    <ol
      className={`space-y-0.5 text-xs text-muted ${strategy === "in_order" ? "list-inside list-decimal" : ""}`}
    >
      {targets.map(({ model, keyId, weight = 1 }, index) => (
        <li key={index} className="wrap-anywhere">
          <span className="font-mono text-ink">{model}</span>
          {keyId && ` · ${keyLabel(keys, keyId)}`}
          {strategy === "weighted" && ` · weight ${weight}`}
        </li>
      ))}
    </ol>
  );
}

function healthCell({ name }: Alias, { targets, leftOut }: HealthReport): ReactNode {
  const own = targets.filter(({ aliases }) => aliases.includes(name));
  const failing = own.filter(({ health }) => health.state !== "healthy").length;
  const keyless = leftOut.filter(({ via }) => via[0] === name).length;
  return (
    <>
      {own.length > 0 && (
        <div className={failing > 0 ? "text-danger" : "text-muted"}>
          {own.length - failing} of {own.length} healthy
        </div>
      )}
      {keyless > 0 && <div className="text-danger">{formatCount(keyless, "target")} with no live key</div>}
    </>
  );
}

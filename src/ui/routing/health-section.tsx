import type { UseQueryResult } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { Loaded } from "../kit/loaded";
import { type Column, Table } from "../kit/table";
import { HealthBadge } from "./health-badge";
import { TargetName } from "./target-name";
import type { HealthReport } from "./types";

type Row = HealthReport["targets"][number] & { id: string };

const COLUMNS: Column<Row>[] = [
  { header: "Target", className: "", cell: (target) => <TargetName target={target} /> },
  {
    header: "In aliases",
    className: "wrap-anywhere text-muted max-lg:hidden lg:w-[18%]",
    cell: ({ aliases }) => <code className="text-xs">{aliases.join(", ") || "–"}</code>,
  },
  {
    header: "State",
    className: "max-lg:max-w-32 max-lg:*:justify-end lg:w-56",
    cell: ({ health }) => <HealthBadge health={health} />,
  },
  {
    header: "Last failure",
    className: "col-span-2 text-xs max-lg:has-[>span]:hidden lg:w-56",
    cell: failureCell,
  },
];

export function HealthSection({ query }: { query: UseQueryResult<HealthReport> }): ReactNode {
  return (
    <section aria-label="Health" className="space-y-3">
      <div>
        <h2 className="font-semibold tracking-tight">Health</h2>
        <p className="mt-0.5 text-[13px] text-muted">
          A target that fails is set aside for a cooldown, which grows with each failure in a row.
        </p>
      </div>
      <Loaded what="the targets’ health" query={query} height="h-14">
        {({ targets }) =>
          targets.length > 0 ? (
            <Table
              label="targets"
              columns={COLUMNS}
              items={targets.map((target) => ({ ...target, id: `${target.keyId} ${target.model}` }))}
            />
          ) : (
            <p className="rounded-lg border border-dashed border-line-strong p-4 text-[13px] text-muted md:px-5">
              Nothing is failing. The targets of aliases show here, and so does any other model in trouble.
            </p>
          )
        }
      </Loaded>
    </section>
  );
}

function failureCell({ health }: Row): ReactNode {
  if (health.state === "healthy") return <span className="text-muted">–</span>;
  return (
    <>
      <div className="font-mono">
        {health.lastStatus} {health.lastError}
      </div>
      <div className="mt-0.5 text-muted">
        {health.failures === 1 ? "Once" : `${health.failures} times in a row`}
        {health.namedByProvider && " · asked for a pause"}
      </div>
    </>
  );
}

import type { ReactNode } from "react";
import { formatMoney } from "../../format";
import type { Series } from "../data/usage";

/** In the order of a series' groups: the five dearest, and then the others. */
export const COLOURS = [
  "text-chart-1",
  "text-chart-2",
  "text-chart-3",
  "text-chart-4",
  "text-chart-5",
  "text-line-strong",
];

export function Legend({ groups, className }: { groups: Series["groups"]; className: string }): ReactNode {
  return (
    <ul className={`grid grid-cols-1 gap-y-1.5 text-[13px] tabular-nums ${className}`}>
      {groups.map(({ group, label, costUsd }, index) => (
        <li key={group} className="flex items-center gap-2">
          <span className={`size-2.5 shrink-0 rounded-xs bg-current ${COLOURS[index]}`} />
          <span title={label} className="grow truncate text-muted">
            {label}
          </span>
          <span className="font-medium">{formatMoney(costUsd)}</span>
        </li>
      ))}
    </ul>
  );
}

import type { ReactNode } from "react";
import { may, type Permission } from "../../roles";
import { useAccess } from "../data/access";

export interface Column<Item> {
  header: string;
  /** The column's width on a wide screen, and the cell's place in a phone's two-column card. */
  className: string;
  cell: (item: Item) => ReactNode;
  /** The column is left out for a role that lacks it. */
  needs?: Permission;
}

interface Props<Item> {
  label: string;
  columns: Column<Item>[];
  items: Item[];
}

/** Rows become cards on a narrow screen, so that a row's Kill is never a sideways scroll away. */
export function Table<Item extends { id: string }>({ label, columns, items }: Props<Item>): ReactNode {
  const { role } = useAccess();
  const shown = columns.filter(({ needs }) => !needs || may(role, needs));
  return (
    <div className="overflow-hidden rounded-lg border bg-surface">
      <table
        aria-label={label}
        className="w-full table-fixed text-left text-[13px] tabular-nums max-lg:block"
      >
        <thead className="border-b text-xs text-muted max-lg:hidden">
          <tr>
            {shown.map(({ header, className }) => (
              <th key={header} scope="col" className={`px-4 py-2.5 font-medium ${className}`}>
                {header}
              </th>
            ))}
          </tr>
        </thead>
        <tbody className="divide-y max-lg:block">
          {items.map((item) => (
            <tr
              key={item.id}
              className="grid-cols-[minmax(0,1fr)_auto] items-center gap-3 max-lg:grid max-lg:p-4"
            >
              {shown.map(({ header, className, cell }) => (
                <td key={header} className={`lg:px-4 lg:py-2.5 ${className}`}>
                  {cell(item)}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}

/** A row's name over the visible end of its secret. */
export function NameCell({ name, hint }: { name: string; hint: string }): ReactNode {
  return (
    <>
      <div title={name} className="truncate text-sm font-medium">
        {name}
      </div>
      <div className="truncate font-mono text-xs text-muted">{hint}</div>
    </>
  );
}

export function TableSkeleton(): ReactNode {
  return (
    <div role="status" aria-label="Loading" className="divide-y rounded-lg border bg-surface">
      {["w-40", "w-28", "w-36"].map((width) => (
        <div key={width} className="flex h-14 items-center justify-between px-4 motion-safe:animate-pulse">
          <div className={`h-3.5 rounded bg-subtle ${width}`} />
          <div className="h-3.5 w-20 rounded bg-subtle" />
        </div>
      ))}
    </div>
  );
}

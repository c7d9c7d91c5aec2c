import type { ReactNode } from "react";
import { formatCount } from "../../format";
import type { Key } from "../data/api";
import { StatusBadge } from "../kit/status-badge";
import { type Column, NameCell } from "../kit/table";
import { Time } from "../kit/time";
import { KeyActions } from "./key-actions";
import { providerName } from "./provider-name";

export const KEY_COLUMNS: Column<Key>[] = [
  { header: "Key", className: "", cell: (key) => <NameCell name={key.label} hint={key.hint} /> },
  {
    header: "Status",
    className: "max-lg:text-right lg:w-28",
    cell: (key) => <StatusBadge status={key.status} />,
  },
  { header: "Provider", className: "col-span-2 lg:w-[30%]", cell: providerCell },
  {
    header: "Added",
    className: "text-muted lg:w-28",
    cell: (key) => (
      <>
        <span className="lg:hidden">Added </span>
        <Time at={key.createdAt} />
      </>
    ),
  },
  {
    header: "Actions",
    needs: "administer",
    className: "text-right lg:w-48",
    cell: (key) => <KeyActions vaultKey={key} />,
  },
];

function providerCell({ provider, baseUrl, models }: Key): ReactNode {
  return (
    <>
      {providerName(provider)}
      {models.length > 0 && (
        <span title={models.join(", ")} className="text-muted">
          {` · ${formatCount(models.length, "model")}`}
        </span>
      )}
      <div title={baseUrl} className="truncate font-mono text-xs text-muted">
        {baseUrl}
      </div>
    </>
  );
}

import type { ReactNode } from "react";
import { api } from "../data/api";
import { useFilteredList } from "../data/filtered-list";
import { useLive } from "../data/live";
import { PagedTable } from "../kit/paged-table";
import { StatusBadge } from "../kit/status-badge";
import type { Column } from "../kit/table";
import { Time } from "../kit/time";
import type { Delivery } from "./types";

const COLUMNS: Column<Delivery>[] = [
  {
    header: "Alert",
    className: "col-span-2 wrap-anywhere",
    cell: ({ message, event, webhookName }) => (
      <>
        <p>{message}</p>
        <p className="mt-0.5 text-xs text-muted">
          <code>{event}</code> to {webhookName}
        </p>
      </>
    ),
  },
  { header: "Result", className: "wrap-anywhere lg:w-64", cell: resultCell },
  {
    header: "When",
    className: "text-right text-muted max-lg:self-start lg:w-32",
    cell: ({ createdAt }) => <Time at={createdAt} />,
  },
];

export function DeliveryLog(): ReactNode {
  const deliveries = useFilteredList(
    ["webhooks", "deliveries"],
    (cursor) => api.webhooks.deliveries.query({ cursor, limit: 50 }),
    useLive(5000),
  );
  return (
    <section>
      <h2 className="font-semibold tracking-tight">Deliveries</h2>
      <p className="mt-0.5 mb-3 text-[13px] text-muted">
        The last 30 days. An alert is tried up to seven times.
      </p>
      <PagedTable
        label="deliveries"
        list={deliveries}
        columns={COLUMNS}
        empty={
          <p className="rounded-lg border border-dashed p-6 text-center text-[13px] text-muted">
            Nothing has been sent yet. Press Test to try a webhook.
          </p>
        }
      />
    </section>
  );
}

function resultCell({ status, attempts, nextAttemptAt }: Delivery): ReactNode {
  const error = attempts.at(-1)?.error;
  return (
    <>
      <StatusBadge status={status} />
      {attempts.length > 1 && <span className="ml-2 text-xs text-muted">{attempts.length} attempts</span>}
      {status === "failed" && !error && <p className="mt-1 text-xs text-muted">The webhook was disabled.</p>}
      {error && (
        <p className="mt-1 text-xs text-muted">
          {error} {nextAttemptAt && `Next try at ${new Date(nextAttemptAt).toLocaleTimeString()}.`}
        </p>
      )}
    </>
  );
}

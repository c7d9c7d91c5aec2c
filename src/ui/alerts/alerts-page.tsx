"use client";

import { Bell, Plus } from "lucide-react";
import { type ReactNode, useState } from "react";
import { api } from "../data/api";
import { useList } from "../data/lists";
import { Allowed } from "../kit/allowed";
import { Button } from "../kit/button";
import { EmptyState } from "../kit/empty-state";
import { PageHeader } from "../kit/page-header";
import { PagedTable } from "../kit/paged-table";
import { StatusBadge } from "../kit/status-badge";
import { type Column, NameCell } from "../kit/table";
import { DeliveryLog } from "./delivery-log";
import { EVENT_LABELS, FORMAT_LABELS } from "./labels";
import type { Webhook } from "./types";
import { WebhookActions } from "./webhook-actions";
import { WebhookDialog } from "./webhook-dialog";

const COLUMNS: Column<Webhook>[] = [
  {
    header: "Webhook",
    className: "wrap-anywhere",
    cell: ({ name, host, hint }) => <NameCell name={name} hint={`${host}/${hint}`} />,
  },
  {
    header: "Status",
    className: "max-lg:text-right lg:w-28",
    cell: ({ status }) => <StatusBadge status={status} />,
  },
  {
    header: "Sends",
    className: "text-muted",
    cell: ({ format, events }) =>
      `${FORMAT_LABELS[format]} · ${events?.map((event) => EVENT_LABELS[event]).join(" · ") ?? "Every event"}`,
  },
  {
    header: "Actions",
    needs: "administer",
    className: "text-right lg:w-36",
    cell: (webhook) => <WebhookActions webhook={webhook} />,
  },
];

export function AlertsPage(): ReactNode {
  const webhooks = useList(["webhooks"], (cursor) => api.webhooks.list.query({ cursor }));
  const [adding, setAdding] = useState(false);
  return (
    <>
      <PageHeader title="Alerts" text="Hear of budgets, loops, kills and failing providers as they happen.">
        <Allowed to="administer">
          <Button variant="primary" onClick={() => setAdding(true)}>
            <Plus />
            Add webhook
          </Button>
        </Allowed>
      </PageHeader>
      <div className="space-y-6">
        <PagedTable
          label="webhooks"
          list={webhooks}
          columns={COLUMNS}
          empty={
            <EmptyState
              icon={Bell}
              title="No alerts are sent yet"
              text="Paste a Slack or Discord webhook URL, or that of your own server."
            >
              <Allowed to="administer">
                <Button onClick={() => setAdding(true)}>Add your first webhook</Button>
              </Allowed>
            </EmptyState>
          }
        />
        {Boolean(webhooks.data?.length) && <DeliveryLog />}
      </div>
      {adding && <WebhookDialog onClose={() => setAdding(false)} />}
    </>
  );
}

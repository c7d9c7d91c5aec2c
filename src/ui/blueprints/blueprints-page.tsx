"use client";

import { FileUp, Plus, Workflow } from "lucide-react";
import Link from "next/link";
import { type ReactNode, useState } from "react";
import { api } from "../data/api";
import { useList } from "../data/lists";
import { Allowed } from "../kit/allowed";
import { Button, ButtonLink } from "../kit/button";
import { EmptyState } from "../kit/empty-state";
import { PageHeader } from "../kit/page-header";
import { PagedTable } from "../kit/paged-table";
import type { Column } from "../kit/table";
import { Time } from "../kit/time";
import { describeLimits } from "./describe";
import { ImportDialog } from "./import-dialog";
import type { Blueprint } from "./queries";

const COLUMNS: Column<Blueprint>[] = [
  {
    header: "Blueprint",
    className: "col-span-2",
    cell: ({ id, name, version, authorName, shared }) => (
      <>
        <Link
          href={`/blueprints/${id}`}
          title={name}
          className="block truncate text-sm font-medium hover:underline"
        >
          {name}
        </Link>
        <div className="truncate text-xs text-muted">
          {[`Version ${version}`, authorName, shared && "Shared"].filter(Boolean).join(" · ")}
        </div>
      </>
    ),
  },
  {
    header: "Roles",
    className: "col-span-2 truncate",
    cell: ({ document }) => document.roles.map(({ name }) => name).join(", "),
  },
  {
    header: "Budget",
    className: "lg:w-48",
    cell: ({ document }) => describeLimits({ budgets: document.limits.budgets }),
  },
  {
    header: "Saved",
    className: "text-right text-muted lg:w-36",
    cell: ({ revisedAt }) => <Time at={revisedAt} />,
  },
];

export function BlueprintsPage(): ReactNode {
  const own = useList(["blueprints"], (cursor) => api.blueprints.list.query({ cursor }));
  const shared = useList(["blueprints", "others"], (cursor) =>
    api.blueprints.list.query({ cursor, source: "others" }),
  );
  const [importing, setImporting] = useState(false);
  return (
    <>
      <PageHeader title="Blueprints" text="Workflows of several agents under one budget, ready to launch.">
        <Allowed to="build">
          <div className="flex gap-2 max-sm:flex-col-reverse">
            <Button onClick={() => setImporting(true)}>
              <FileUp />
              Import
            </Button>
            <ButtonLink href="/blueprints/new">
              <Plus />
              New blueprint
            </ButtonLink>
          </div>
        </Allowed>
      </PageHeader>
      <div className="space-y-6">
        <PagedTable
          label="blueprints"
          list={own}
          columns={COLUMNS}
          empty={
            <EmptyState
              icon={Workflow}
              title="No blueprints yet"
              text="Describe a workflow’s roles once. Each launch gives them tokens, and one kill stops them all."
            >
              <Allowed to="build">
                <ButtonLink href="/blueprints/new">Make a blueprint</ButtonLink>
              </Allowed>
            </EmptyState>
          }
        />
        {(shared.error || Boolean(shared.data?.length)) && (
          <section className="space-y-3">
            <h2 className="font-semibold tracking-tight">Shared by other workspaces</h2>
            <PagedTable label="shared blueprints" list={shared} columns={COLUMNS} empty={null} />
          </section>
        )}
      </div>
      {importing && <ImportDialog onClose={() => setImporting(false)} />}
    </>
  );
}

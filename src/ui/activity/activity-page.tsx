"use client";

import { History } from "lucide-react";
import Link from "next/link";
import type { ReactNode } from "react";
import { formatActor } from "../../format";
import { api } from "../data/api";
import { useList } from "../data/lists";
import { ButtonLink } from "../kit/button";
import { EmptyState } from "../kit/empty-state";
import { PageHeader } from "../kit/page-header";
import { PagedTable } from "../kit/paged-table";
import type { Column } from "../kit/table";
import { Time } from "../kit/time";
import { describeEntry, type Entry } from "./describe-entry";

const COLUMNS: Column<Entry>[] = [
  { header: "What happened", className: "col-span-2", cell: deedCell },
  { header: "By", className: "text-muted lg:w-56", cell: actorCell },
  {
    header: "When",
    className: "text-right text-muted lg:w-32",
    cell: (entry) => <Time at={entry.createdAt} />,
  },
];

export function ActivityPage(): ReactNode {
  const entries = useList(["audit"], (cursor) => api.audit.list.query({ cursor }));
  return (
    <>
      <PageHeader title="Activity" text="Every change to this workspace, and who made it." />
      <PagedTable
        label="changes"
        list={entries}
        columns={COLUMNS}
        empty={
          <EmptyState
            icon={History}
            title="Nothing has been changed yet"
            text="Adding a key, making a token and every kill are recorded here."
          >
            <ButtonLink href="/overview">Get started</ButtonLink>
          </EmptyState>
        }
      />
    </>
  );
}

function deedCell(entry: Entry): ReactNode {
  const { deed, target, facts } = describeEntry(entry);
  return (
    <div className="wrap-anywhere">
      <p className="text-sm">
        <span className={entry.action.includes(".kill") ? "text-danger" : undefined}>{deed}</span>{" "}
        {entry.action.startsWith("token.") ? (
          <Link
            href={`/tokens/${entry.targetId}`}
            className="font-medium underline decoration-line-strong underline-offset-3"
          >
            {target}
          </Link>
        ) : (
          <span className="font-medium">{target}</span>
        )}
      </p>
      {facts.length > 0 && <p className="mt-0.5 text-xs text-muted">{facts.join(" · ")}</p>}
    </div>
  );
}

function actorCell({ actor, memberName }: Entry): ReactNode {
  return (
    <div title={actor} className="truncate">
      {formatActor(actor)}
      {/\((mgk|tok)_\w+\)$/.test(actor) && <div className="truncate text-xs">for {memberName}</div>}
    </div>
  );
}

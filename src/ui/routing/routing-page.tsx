"use client";

import { useQuery } from "@tanstack/react-query";
import { Plus, Split } from "lucide-react";
import { type ReactNode, useState } from "react";
import { api } from "../data/api";
import { useKeys, useList } from "../data/lists";
import { useLive } from "../data/live";
import { Allowed } from "../kit/allowed";
import { Button } from "../kit/button";
import { EmptyState } from "../kit/empty-state";
import { PageHeader } from "../kit/page-header";
import { PagedTable } from "../kit/paged-table";
import { aliasColumns } from "./alias-columns";
import { AliasDialog } from "./alias-dialog";
import { CacheCard } from "./cache-card";
import { ExplainCard } from "./explain-card";
import { HealthSection } from "./health-section";
import type { Alias } from "./types";

export function RoutingPage(): ReactNode {
  const [editing, setEditing] = useState<Alias | "new">();
  const aliases = useList(["aliases"], (cursor) => api.aliases.list.query({ cursor, limit: 500 }));
  const keys = useKeys().data ?? [];
  const refreshMs = useLive(5000);
  const health = useQuery({
    queryKey: ["routing", "health"],
    queryFn: () => api.routing.health.query(),
    refetchInterval: ({ state }) => state.data !== undefined && refreshMs,
  });
  const names = aliases.data?.map(({ name }) => name) ?? [];
  return (
    <>
      <PageHeader title="Routing" text="Where a model name goes, and what takes over when a provider fails.">
        <Allowed to="administer">
          <Button variant="primary" onClick={() => setEditing("new")}>
            <Plus />
            New alias
          </Button>
        </Allowed>
      </PageHeader>
      <div className="space-y-6">
        <PagedTable
          label="aliases"
          list={aliases}
          columns={aliasColumns(keys, health.data, setEditing)}
          empty={
            <EmptyState
              icon={Split}
              title="No aliases yet"
              text="An alias such as “smart” stands for several models. When one fails, the next takes the request."
            >
              <Allowed to="administer">
                <Button onClick={() => setEditing("new")}>Make an alias</Button>
              </Allowed>
            </EmptyState>
          }
        />
        <ExplainCard names={names} keys={keys} />
        <HealthSection query={health} />
        <CacheCard />
      </div>
      {editing && (
        <AliasDialog
          alias={editing === "new" ? undefined : editing}
          names={names}
          keys={keys}
          onClose={() => setEditing(undefined)}
        />
      )}
    </>
  );
}

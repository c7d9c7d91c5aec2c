"use client";

import { Bot, Plus } from "lucide-react";
import Link from "next/link";
import { parseAsString, parseAsStringLiteral, useQueryStates } from "nuqs";
import { type ReactNode, useState } from "react";
import { AGENT_WIRES, WIRE_LABELS } from "../../agents/agent";
import { formatCount, formatMoney } from "../../format";
import { api } from "../data/api";
import { useFilteredList } from "../data/filtered-list";
import { Allowed } from "../kit/allowed";
import { Button } from "../kit/button";
import { Skeleton } from "../kit/card";
import { EmptyState } from "../kit/empty-state";
import { Input, Select } from "../kit/field";
import { LoadFailure } from "../kit/load-failure";
import { PageHeader } from "../kit/page-header";
import { Tabs } from "../kit/tabs";
import { useDebounced } from "../kit/use-debounced";
import { AgentDialog } from "./agent-dialog";
import { byline } from "./labels";
import { MakeToken } from "./make-token";
import type { Entry } from "./types";

const SOURCES = [
  { value: "all", label: "All" },
  { value: "shipped", label: "Shipped" },
  { value: "workspace", label: "Ours" },
  { value: "others", label: "From others" },
] as const;

const FILTERS = {
  query: parseAsString.withDefault(""),
  wire: parseAsStringLiteral(AGENT_WIRES),
  source: parseAsStringLiteral(SOURCES.map(({ value }) => value)).withDefault("all"),
};

export function AgentsPage(): ReactNode {
  const [{ query, wire, source }, setFilters] = useQueryStates(FILTERS);
  const [adding, setAdding] = useState(false);
  const filters = {
    query: useDebounced(query.trim()) || undefined,
    wire: wire ?? undefined,
    source: source === "all" ? undefined : source,
  };
  const list = useFilteredList(["agents", filters], (cursor) =>
    api.agents.list.query({ ...filters, cursor }),
  );
  const searching = Boolean(filters.query ?? wire);
  return (
    <>
      <PageHeader title="Agents" text="How to set each one up, what people say of it, and what it did here.">
        <Allowed to="build">
          <Button variant="primary" onClick={() => setAdding(true)}>
            <Plus />
            Add agent
          </Button>
        </Allowed>
      </PageHeader>
      <div className="mb-3 flex flex-wrap items-center gap-3">
        <div className="max-w-xs grow basis-32">
          <Input
            type="search"
            aria-label="Search agents"
            placeholder="Search"
            maxLength={100}
            value={query}
            onChange={({ target }) => setFilters({ query: target.value })}
          />
        </div>
        <div className="mr-auto">
          <Select
            aria-label="Wire"
            value={wire ?? ""}
            onChange={({ target }) => setFilters({ wire: FILTERS.wire.parse(target.value) })}
          >
            <option value="">Any wire</option>
            {AGENT_WIRES.map((name) => (
              <option key={name} value={name}>
                {WIRE_LABELS[name]}
              </option>
            ))}
          </Select>
        </div>
        <Tabs
          label="Source"
          options={SOURCES}
          value={source}
          onChange={(next) => setFilters({ source: next })}
        />
      </div>
      <div className="space-y-3">
        {list.error && <LoadFailure what="agents" message={list.error.message} onRetry={list.refetch} />}
        {list.isPending && <Skeleton className="h-96" />}
        {list.data?.length === 0 && (
          <EmptyState
            icon={Bot}
            title={searching ? "No agent matches" : "Nothing here yet"}
            text={
              searching ? "Try other words, or another wire." : "Agents that people add will be listed here."
            }
          >
            <Button onClick={() => setFilters(null)}>Show all agents</Button>
          </EmptyState>
        )}
        <ul aria-label="Agents" className="grid grid-cols-1 gap-3 lg:grid-cols-2">
          {list.data?.map((agent) => (
            <AgentCard key={agent.id} agent={agent} />
          ))}
        </ul>
        {list.hasNextPage && (
          <Button className="w-full" busy={list.isFetchingNextPage} onClick={() => list.fetchNextPage()}>
            Show more agents
          </Button>
        )}
      </div>
      {adding && <AgentDialog onClose={() => setAdding(false)} />}
    </>
  );
}

function AgentCard({ agent }: { agent: Entry }): ReactNode {
  const { trust, measured } = agent;
  return (
    <li className="flex flex-col gap-3 rounded-lg border bg-surface p-4 text-[13px]">
      <div className="flex items-start justify-between gap-3">
        <div className="min-w-0 wrap-anywhere">
          <Link href={`/agents/${agent.id}`} className="text-sm font-semibold tracking-tight hover:underline">
            {agent.name}
          </Link>
          <p className="text-xs text-muted">{byline(agent)}</p>
        </div>
        <MakeToken agent={agent} />
      </div>
      <p className="grow wrap-anywhere">{agent.description}</p>
      <dl className="grid grid-cols-[2fr_3fr] gap-3 border-t pt-3 tabular-nums">
        <div>
          <dt className="text-xs text-muted">Trust score</dt>
          <dd>
            {trust.score === null
              ? "No reviews yet"
              : `${trust.score} of 100 · ${formatCount(trust.reviews, "review")}`}
          </dd>
        </div>
        <div>
          <dt className="text-xs text-muted">
            {measured.scope === "own" ? "Your tokens" : "This workspace"}, 30 days
          </dt>
          <dd>
            {measured.tokens === 0
              ? "No tokens yet"
              : [
                  formatMoney(measured.costUsd),
                  formatCount(measured.refusals, "refusal"),
                  formatCount(measured.loops, "loop"),
                  formatCount(measured.kills, "kill"),
                ]
                  .map((figure) => figure.replace(" ", "\u00a0"))
                  .join(" · ")}
          </dd>
        </div>
      </dl>
    </li>
  );
}

"use client";

import { Plus } from "lucide-react";
import { parseAsString, parseAsStringLiteral, useQueryStates } from "nuqs";
import { type ReactNode, useState } from "react";
import { Allowed } from "../kit/allowed";
import { Button } from "../kit/button";
import { Input } from "../kit/field";
import { PageHeader } from "../kit/page-header";
import { PagedTable } from "../kit/paged-table";
import { Tabs } from "../kit/tabs";
import { useDebounced } from "../kit/use-debounced";
import { CreateTokenDialog } from "./create-token-dialog";
import { asTree } from "./family";
import { NewTokenDialog } from "./new-token-dialog";
import { NoTokens } from "./no-tokens";
import { useTokenList } from "./queries";
import { TOKEN_COLUMNS } from "./token-columns";
import type { NewToken } from "./token-reveal";

const STATUSES = [
  { value: "live", label: "Live" },
  { value: "ended", label: "Ended" },
] as const;

const FILTERS = {
  query: parseAsString.withDefault(""),
  status: parseAsStringLiteral(STATUSES.map(({ value }) => value)).withDefault("live"),
};

export function TokensPage(): ReactNode {
  const [{ query, status }, setFilters] = useQueryStates(FILTERS);
  const search = useDebounced(query.trim());
  const tokens = useTokenList(status === "live", search);
  const [creating, setCreating] = useState(false);
  const [made, setMade] = useState<NewToken>();
  const show = (token: NewToken): void => {
    setCreating(false);
    setMade(token);
    // A filter would hide the new row.
    void setFilters(null);
  };
  return (
    <>
      <PageHeader title="Tokens" text="What each agent may spend, and what it has spent.">
        <Allowed to="build">
          <Button variant="primary" onClick={() => setCreating(true)}>
            <Plus />
            New token
          </Button>
        </Allowed>
      </PageHeader>
      <div className="mb-3 flex items-center justify-between gap-3">
        <div className="max-w-xs flex-1">
          <Input
            type="search"
            aria-label="Search tokens"
            placeholder="Search by name"
            maxLength={100}
            value={query}
            onChange={({ target }) => setFilters({ query: target.value })}
          />
        </div>
        <Tabs
          label="Status"
          options={STATUSES}
          value={status}
          onChange={(next) => setFilters({ status: next })}
        />
      </div>
      <PagedTable
        label="tokens"
        list={{ ...tokens, data: tokens.data && asTree(tokens.data) }}
        columns={TOKEN_COLUMNS}
        empty={
          <NoTokens
            status={status}
            search={search}
            onClear={() => setFilters(search ? { query: null } : null)}
            onCreate={() => setCreating(true)}
          />
        }
      />
      {creating && <CreateTokenDialog onCreated={show} onClose={() => setCreating(false)} />}
      {made && <NewTokenDialog made={made} onClose={() => setMade(undefined)} />}
    </>
  );
}

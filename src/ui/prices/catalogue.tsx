import { SearchX } from "lucide-react";
import { useQueryState } from "nuqs";
import { type ReactNode, useEffect, useState } from "react";
import { api, type Outputs } from "../data/api";
import { useFilteredList } from "../data/filtered-list";
import { Allowed } from "../kit/allowed";
import { Button } from "../kit/button";
import { EmptyState } from "../kit/empty-state";
import { Input } from "../kit/field";
import { Loaded } from "../kit/loaded";
import { Table } from "../kit/table";
import type { PriceDraft } from "./price-dialog";
import { rateColumns } from "./rate-columns";

type Entry = Outputs["prices"]["search"]["items"][number] & { id: string };

const TYPING_PAUSE_MS = 250;

interface Props {
  ownPrices: PriceDraft[];
  onPrice: (draft: PriceDraft) => void;
}

export function Catalogue({ ownPrices, onPrice }: Props): ReactNode {
  const [typed, setTyped] = useQueryState("query", { defaultValue: "" });
  const [query, setQuery] = useState(typed);
  useEffect(() => {
    const timer = setTimeout(() => setQuery(typed), TYPING_PAUSE_MS);
    return () => clearTimeout(timer);
  }, [typed]);

  const list = useFilteredList(["catalogue", query], async (cursor) => {
    const page = await api.prices.search.query({ query, cursor, limit: 25 });
    return {
      ...page,
      items: page.items.map((entry) => ({ ...entry, id: `${entry.provider}:${entry.model}` })),
    };
  });
  const columns = rateColumns((entry: Entry) => {
    const own = ownPrices.find(({ provider, model }) => provider === entry.provider && model === entry.model);
    return <Button onClick={() => onPrice(own ?? entry)}>{own ? "Edit yours" : "Override"}</Button>;
  });

  return (
    <section aria-label="Catalogue" className="space-y-3">
      <div className="flex justify-between gap-2 max-sm:flex-col sm:items-end">
        <h2 className="font-semibold tracking-tight">Catalogue</h2>
        <div className="sm:w-72">
          <Input
            type="search"
            aria-label="Search the catalogue"
            placeholder="Search by model or provider"
            maxLength={200}
            value={typed}
            onChange={({ target }) => void setTyped(target.value)}
          />
        </div>
      </div>
      <Loaded what="the catalogue" query={list} height="h-64">
        {(entries) =>
          entries.length > 0 ? (
            <Table label="Catalogue prices" columns={columns} items={entries} />
          ) : (
            <EmptyState
              icon={SearchX}
              title="No model matches"
              text="The catalogue does not list it, but you can give it a price of your own."
            >
              <Allowed to="administer">
                <Button onClick={() => onPrice({})}>Add a price</Button>
              </Allowed>
            </EmptyState>
          )
        }
      </Loaded>
      {list.hasNextPage && (
        <Button className="w-full" busy={list.isFetchingNextPage} onClick={() => list.fetchNextPage()}>
          Show more models
        </Button>
      )}
    </section>
  );
}

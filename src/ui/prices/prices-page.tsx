"use client";

import { Plus } from "lucide-react";
import { type ReactNode, useState } from "react";
import { api, type Outputs } from "../data/api";
import { useList } from "../data/lists";
import { Allowed } from "../kit/allowed";
import { Button } from "../kit/button";
import { PageHeader } from "../kit/page-header";
import { PagedTable } from "../kit/paged-table";
import { Catalogue } from "./catalogue";
import { FallbackPrice } from "./fallback-price";
import { PriceDialog, type PriceDraft } from "./price-dialog";
import { rateColumns } from "./rate-columns";
import { RemovePrice } from "./remove-price";
import { UnpricedModels } from "./unpriced-models";

export function PricesPage(): ReactNode {
  const [draft, setDraft] = useState<PriceDraft>();
  const own = useList(["prices"], (cursor) => api.prices.list.query({ cursor, limit: 500 }));
  const columns = rateColumns((price: Outputs["prices"]["set"]) => (
    <div className="flex justify-end gap-1.5">
      <Button onClick={() => setDraft(price)}>Edit</Button>
      <RemovePrice
        what={`your price for ${price.model}`}
        consequence="The catalogue’s price applies again, or else the fallback. With neither, tokens under a budget are refused for this model."
        remove={() => api.prices.delete.mutate({ id: price.id })}
      />
    </div>
  ));
  return (
    <>
      <PageHeader
        title="Prices"
        text="What counts against a budget, in dollars for a million tokens unless a unit is named."
      >
        <Allowed to="administer">
          <Button variant="primary" onClick={() => setDraft({})}>
            <Plus />
            Add price
          </Button>
        </Allowed>
      </PageHeader>
      <div className="space-y-6">
        <Allowed to="administer">
          <UnpricedModels onPrice={setDraft} />
        </Allowed>
        <section aria-label="Your prices" className="space-y-3">
          <h2 className="font-semibold tracking-tight">Your prices</h2>
          <PagedTable
            label="prices"
            list={own}
            columns={columns}
            empty={
              <p className="rounded-lg border border-dashed border-line-strong p-4 text-[13px] text-muted md:px-5">
                None yet. Add a price for a model that the catalogue lacks, or override one below.
              </p>
            }
          />
        </section>
        <FallbackPrice />
        <Catalogue ownPrices={own.data ?? []} onPrice={setDraft} />
      </div>
      {draft && <PriceDialog draft={draft} onClose={() => setDraft(undefined)} />}
    </>
  );
}

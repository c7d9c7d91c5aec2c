import { useQuery } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { formatCount } from "../../format";
import { api } from "../data/api";
import { Button } from "../kit/button";
import { Card } from "../kit/card";
import { ErrorNote } from "../kit/error-note";
import { Time } from "../kit/time";
import type { PriceDraft } from "./price-dialog";
import { ModelName } from "./rate-columns";

export function UnpricedModels({ onPrice }: { onPrice: (draft: PriceDraft) => void }): ReactNode {
  const { data, error } = useQuery({ queryKey: ["unpriced"], queryFn: () => api.prices.unpriced.query({}) });
  if (error) return <ErrorNote>Could not load the models that lack a price. {error.message}</ErrorNote>;
  if (!data?.items.length) return null;
  return (
    <Card
      title="Refused for want of a price"
      text="A token under a budget cannot call a model whose cost is unknown."
    >
      <ul className="-mb-2 divide-y border-t">
        {data.items.map(({ provider, model, refusals, lastRefusedAt }) => (
          <li key={`${provider}:${model}`} className="flex items-center gap-4 py-2.5">
            <div className="flex min-w-0 flex-1 justify-between gap-x-4 max-sm:flex-col sm:items-center">
              <div>
                <ModelName provider={provider} model={model} />
              </div>
              <div className="shrink-0 text-xs text-muted">
                {formatCount(refusals, "refusal")} · <Time at={lastRefusedAt} />
              </div>
            </div>
            <Button variant="primary" onClick={() => onPrice({ provider, model })}>
              Set price
            </Button>
          </li>
        ))}
      </ul>
    </Card>
  );
}

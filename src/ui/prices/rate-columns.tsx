import type { ReactNode } from "react";
import { pricesTokens } from "../../pricing/prices-tokens";
import type { UnitRates } from "../../pricing/rates";
import type { Column } from "../kit/table";
import { providerName } from "../vault/provider-name";
import type { Rates } from "./rate-fields";
import { UNITS } from "./unit-fields";

/** A rate is shown whole, where an amount would be rounded to cents. */
const RATE = new Intl.NumberFormat("en-US", { style: "currency", currency: "USD", maximumFractionDigits: 6 });

export const formatRate = (usd: number): string => RATE.format(usd);

interface Named {
  provider: string;
  model: string;
}

export function ModelName({ provider, model }: Named): ReactNode {
  return (
    <>
      <div className="font-mono text-[13px] font-medium wrap-anywhere">{model}</div>
      <div className="text-xs text-muted">{providerName(provider)}</div>
    </>
  );
}

export function rateColumns<Price extends Named & Rates & UnitRates>(
  actions: (price: Price) => ReactNode,
): Column<Price>[] {
  const rate = (header: string, read: (price: Price) => number | undefined): Column<Price> => ({
    header,
    className: "w-26 text-right whitespace-nowrap max-lg:hidden",
    cell: (price) => (pricesTokens(price) ? formatRate(read(price) ?? price.inputPerMillion) : "–"),
  });
  return [
    {
      header: "Model",
      className: "",
      cell: (price) => (
        <>
          <ModelName provider={price.provider} model={price.model} />
          {pricesTokens(price) && (
            <div className="mt-1 lg:hidden">
              {formatRate(price.inputPerMillion)} in · {formatRate(price.outputPerMillion)} out
            </div>
          )}
          {UNITS.map(
            ({ name, suffix }) =>
              price[name] !== undefined && (
                <div key={name} className="mt-1">
                  {formatRate(price[name])} {suffix}
                </div>
              ),
          )}
        </>
      ),
    },
    rate("Input", (price) => price.inputPerMillion),
    rate("Output", (price) => price.outputPerMillion),
    rate("Cache read", (price) => price.cacheReadPerMillion),
    rate("Cache write", (price) => price.cacheWritePerMillion),
    { header: "Actions", needs: "administer", className: "text-right lg:w-32", cell: actions },
  ];
}

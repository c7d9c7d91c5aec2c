import { z } from "zod";
import { catalogueModels, cataloguePrice, catalogueUnitRates } from "../../pricing/catalogue";
import { toUsd } from "../../pricing/money";
import { toPrice } from "../../pricing/rates";
import { loadCatalogue } from "../../pricing/stored-catalogue";
import { PROVIDER_IDS } from "../../providers/table";
import type { Context } from "../context";
import { type Page, pageInput } from "../paging";
import { unitRates } from "./schema";

export const searchPricesInput = pageInput.extend({
  query: z
    .string()
    .max(200)
    .default("")
    .describe("Words that must all be in the provider's or the model's name."),
  provider: z.enum(PROVIDER_IDS).optional(),
});

export const cataloguePriceView = z
  .object({
    provider: z.string(),
    model: z.string(),
    inputPerMillion: z.number(),
    outputPerMillion: z.number(),
    cacheReadPerMillion: z.number(),
    cacheWritePerMillion: z.number(),
    cacheWriteHourPerMillion: z.number(),
    ...unitRates,
    longContextAbove: z.int().nullable().describe("Input tokens above which higher rates apply."),
  })
  .meta({ id: "CataloguePrice" });

const NO_TOKEN_RATES = toPrice({});

/** The catalogue's standard rates, by provider and name. A workspace's own prices win over them. */
export async function searchPrices(
  { runtime }: Context,
  { query, provider: only, limit, cursor }: z.infer<typeof searchPricesInput>,
): Promise<Page<z.infer<typeof cataloguePriceView>>> {
  if (runtime.settings.pricesUrl !== "off") await loadCatalogue(runtime.db);
  const words = query.toLowerCase().split(/\s+/);
  const matches = (only ? [only] : PROVIDER_IDS)
    .flatMap((provider) =>
      catalogueModels(provider)
        .sort()
        .map((model) => ({ provider, model })),
    )
    .filter(({ provider, model }) =>
      words.every((word) => `${provider}:${model}`.toLowerCase().includes(word)),
    );

  const from = Number(cursor) || 0;
  const items = matches.slice(from, from + limit).map(({ provider, model }) => {
    const tariff = (cataloguePrice(provider, model, Date.now()) ?? NO_TOKEN_RATES).standard;
    const { input, output, cacheRead, cacheWrite, cacheWriteHour } = tariff.base;
    return {
      provider,
      model,
      inputPerMillion: toUsd(input),
      outputPerMillion: toUsd(output),
      cacheReadPerMillion: toUsd(cacheRead),
      cacheWritePerMillion: toUsd(cacheWrite),
      cacheWriteHourPerMillion: toUsd(cacheWriteHour),
      ...catalogueUnitRates(provider, model, Date.now()),
      longContextAbove: tariff.cliffs[0]?.above ?? null,
    };
  });
  return { items, nextCursor: from + limit < matches.length ? String(from + limit) : null };
}

import type { ConditionalPrice, ModelInfo, ModelPrice, Provider } from "@pydantic/genai-prices";
import { z } from "zod";
import { isUsable, parseEntry, standardTables } from "./catalogue-entry";

/** Dollars for a million tokens. Anything less is zero in all but name. */
const LEAST_RATE = 0.000_01;
/** A rate that falls by a greater factor is taken for a slip of the decimal point. */
const STEEPEST_FALL = 20;

const download = z.array(
  z.object({
    id: z.string(),
    models: z.array(z.unknown()),
    fallback_model_providers: z.array(z.string()).optional(),
  }),
);

/** The catalogue after a download. A model that is gone from it, or looks wrong in it, keeps its entry. */
export function mergeCatalogue(current: Provider[], downloaded: unknown): Provider[] {
  const offers = download.safeParse(downloaded).data ?? [];
  let confirmed = 0;
  const merged = current.map(({ id, name, api_pattern, models, fallback_model_providers }) => {
    const offer = offers.find((provider) => provider.id === id);
    const known = new Map(models.map((model) => [model.id, model]));
    const offered = (offer?.models ?? []).flatMap((value) => {
      const entry = parseEntry(value);
      const before = entry && known.get(entry.id);
      const after = entry && vetted(entry, before);
      if (before && after) confirmed++;
      return after ?? before ?? [];
    });
    // The first match wins, so the download's order is kept.
    const ids = new Set(offered.map((model) => model.id));
    return {
      id,
      name,
      api_pattern,
      fallback_model_providers: offer?.fallback_model_providers ?? fallback_model_providers,
      models: [...offered, ...models.filter((model) => !ids.has(model.id))],
    };
  });
  if (confirmed * 2 < current.flatMap(({ models }) => models).length) {
    throw new Error("The download has sound prices for under half of the known models. Check PRICES_URL.");
  }
  return merged;
}

function vetted(entry: ModelInfo, before: ModelInfo | undefined): ModelInfo | undefined {
  // Nearly every entry is as it was, and trying them all would hold up the requests of this process.
  const pricing = (model: ModelInfo): string => JSON.stringify([model.prices, model.price_variants]);
  if (before && pricing(before) === pricing(entry)) return entry;

  const [rates, oldRates] = [lowestRates(entry), before ? lowestRates(before) : new Map<string, number>()];
  for (const [unit, old] of oldRates) {
    if ((rates.get(unit) ?? old) * STEEPEST_FALL < old) return undefined;
  }
  // A unit with no rate is charged as the one it is part of, and a model with none has no price.
  const isSound = (unit: string, rate: ModelPrice[string]): boolean =>
    lowest(rate) >= LEAST_RATE || (oldRates.get(unit) ?? LEAST_RATE) <= lowest(rate);
  const clean = (table: ModelPrice): ModelPrice =>
    Object.fromEntries(Object.entries(table).filter(([unit, rate]) => isSound(unit, rate)));
  const cleanAll = <Item extends ConditionalPrice>(items: Item[]): Item[] =>
    items.map((item) => ({ ...item, prices: clean(item.prices) }));

  const { prices, price_variants } = entry;
  const cleaned = {
    ...entry,
    prices: Array.isArray(prices) ? cleanAll(prices) : clean(prices),
    price_variants: price_variants && cleanAll(price_variants),
  };
  const losesUnit = ["input_mtok", "output_mtok", "input_audio_hours", "input_mchars"].some(
    (unit) => before && always(before, unit) && !always(cleaned, unit),
  );
  return !losesUnit && isUsable(cleaned) ? cleaned : undefined;
}

function always(model: ModelInfo, unit: string): boolean {
  return standardTables(model).every((table) => unit in table);
}

/** By unit, over every date, hour, length of context and service tier. */
function lowestRates(model: ModelInfo): Map<string, number> {
  const tables = [...standardTables(model), ...(model.price_variants ?? []).map(({ prices }) => prices)];
  const rates = new Map<string, number>();
  for (const [unit, rate] of tables.flatMap((table) => Object.entries(table))) {
    rates.set(unit, Math.min(lowest(rate), rates.get(unit) ?? Infinity));
  }
  return rates;
}

function lowest(rate: ModelPrice[string]): number {
  return typeof rate === "object"
    ? Math.min(rate.base, ...rate.tiers.map(({ price }) => price))
    : (rate ?? 0);
}

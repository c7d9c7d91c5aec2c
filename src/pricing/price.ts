import type { CustomPrice } from "../limits";
import { cataloguePrice, catalogueUnitRates } from "./catalogue";
import { pricesTokens } from "./prices-tokens";
import { type Price, toPrice } from "./rates";

export type { Price };

export interface PriceBook {
  /** By `${provider}:${model}`. */
  overrides: ReadonlyMap<string, CustomPrice>;
  fallback: CustomPrice | undefined;
}

export function findPrice(book: PriceBook, provider: string, model: string, now: number): Price | undefined {
  const override = book.overrides.get(`${provider}:${model}`);
  return (
    (override && overridePrice(override)) ??
    cataloguePrice(provider, model, now) ??
    fallbackPrice(book.fallback)
  );
}

/** Whether anything that the model does has a price, by the token or by another unit. */
export function hasPrice(book: PriceBook, provider: string, model: string, now: number): boolean {
  if (book.overrides.has(`${provider}:${model}`)) return true;
  return Boolean(findPrice(book, provider, model, now) ?? catalogueUnitRates(provider, model, now));
}

/** Undefined for an override that prices images, minutes or characters alone: it does not make tokens free. */
export function overridePrice(override: CustomPrice): Price | undefined {
  return pricesTokens(override) ? customPrice(override) : undefined;
}

/** A fallback of zero would make every unknown model free, so it counts as none. */
function fallbackPrice(fallback: CustomPrice | undefined): Price | undefined {
  if (!fallback || fallback.inputPerMillion <= 0 || fallback.outputPerMillion <= 0) return undefined;
  return customPrice(fallback);
}

/** A missing cache rate is that of the unit it is a part of. */
function customPrice(custom: CustomPrice): Price {
  const free = custom.inputPerMillion === 0 && custom.outputPerMillion === 0;
  return toPrice({
    input_mtok: custom.inputPerMillion,
    output_mtok: custom.outputPerMillion,
    cache_read_mtok: custom.cacheReadPerMillion,
    cache_write_mtok: custom.cacheWritePerMillion,
    cache_write_1h_mtok: custom.cacheWriteHourPerMillion,
    web_searches_kcount: free ? 0 : undefined,
  });
}

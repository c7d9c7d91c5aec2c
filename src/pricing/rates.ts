import type { ModelPrice } from "@pydantic/genai-prices";
import type { CustomPrice } from "../limits";
import { toNanos } from "./money";

/** Whole nano-dollars per million tokens. Per token, many rates would be fractions. */
export interface Rates {
  input: number;
  cacheRead: number;
  cacheWrite: number;
  cacheWriteHour: number;
  inputAudio: number;
  cacheReadAudio: number;
  inputImage: number;
  output: number;
  reasoning: number;
  outputAudio: number;
  outputImage: number;
}

/** Dollars for what is not counted in tokens. */
export type UnitRates = Pick<CustomPrice, "perImage" | "perAudioMinute" | "perMillionCharacters">;

export interface Tariff {
  base: Rates;
  /** In rising order. Once the input is above a cliff, its rates apply to the whole request. */
  cliffs: { above: number; rates: Rates }[];
}

export interface Price {
  standard: Tariff;
  /** A tier that is not here is charged as standard. */
  serviceTiers: ReadonlyMap<string, Tariff>;
  /** Nano-dollars each. */
  perSearch: number;
  perRequest: number;
  /** What the model costs at other times of the day. */
  otherHours: Price[];
}

export const TOKENS_PER_RATE = 1_000_000n;

/** Providers charge extra for these tiers whether or not the catalogue lists a rate. */
const PREMIUM_TIERS = ["priority", "fast"];
const UNLISTED_PREMIUM = 2;
const UNLISTED_USD_PER_THOUSAND_SEARCHES = 10;

/** Turns tables in the catalogue's format into a price in which no unit is missing. */
export function toPrice(table: ModelPrice, tiers: Record<string, ModelPrice> = {}): Price {
  const serviceTiers = new Map(PREMIUM_TIERS.map((tier) => [tier, toTariff(table, UNLISTED_PREMIUM)]));
  for (const [tier, rates] of Object.entries(tiers)) serviceTiers.set(tier, toTariff(rates));
  const fee = (perThousand: number) => toNanos(perThousand / 1000);
  return {
    standard: toTariff(table),
    serviceTiers,
    perSearch: fee(unitPrice(table, "web_searches_kcount", 0) ?? UNLISTED_USD_PER_THOUSAND_SEARCHES),
    perRequest: fee(unitPrice(table, "requests_kcount", 0) ?? 0),
    otherHours: [],
  };
}

/** The catalogue has no rate for an image. Its `audio_hours` alone, without a side, is a live session's. */
export function toUnitRates(table: ModelPrice): UnitRates | undefined {
  const perHour = unitPrice(table, "input_audio_hours", 0);
  const perMillionCharacters = unitPrice(table, "input_mchars", 0) || undefined;
  if (!perHour && !perMillionCharacters) return undefined;
  return { perAudioMinute: perHour ? perHour / 60 : undefined, perMillionCharacters };
}

export function tariffFor(price: Price, serviceTier: string | undefined): Tariff {
  return price.serviceTiers.get(serviceTier?.toLowerCase() ?? "") ?? price.standard;
}

function toTariff(table: ModelPrice, factor = 1): Tariff {
  const starts = Object.values(table).flatMap((unit) =>
    typeof unit === "object" ? unit.tiers.map((tier) => tier.start) : [],
  );
  return {
    base: toRates(table, 0, factor),
    cliffs: [...new Set(starts)]
      .sort((a, b) => a - b)
      .map((above) => ({ above, rates: toRates(table, above + 1, factor) })),
  };
}

/** A unit with no rate of its own takes that of the unit it is a part of, so that it is never free. */
function toRates(table: ModelPrice, inputTokens: number, factor: number): Rates {
  const rate = (unit: string, otherwise: number) => {
    const usd = unitPrice(table, `${unit}_mtok`, inputTokens);
    return usd === undefined ? otherwise : toNanos(usd) * factor;
  };
  const input = rate("input", 0);
  const output = rate("output", input);
  const cacheRead = rate("cache_read", input);
  const cacheWrite = rate("cache_write", input);
  const inputAudio = rate("input_audio", input);
  return {
    input,
    cacheRead,
    cacheWrite,
    cacheWriteHour: rate("cache_write_1h", cacheWrite),
    inputAudio,
    cacheReadAudio: rate("cache_audio_read", inputAudio === input ? cacheRead : inputAudio),
    inputImage: rate("input_image", input),
    output,
    reasoning: rate("output_reasoning", output),
    outputAudio: rate("output_audio", output),
    outputImage: rate("output_image", output),
  };
}

function unitPrice(table: ModelPrice, key: string, inputTokens: number): number | undefined {
  const unit = table[key];
  if (typeof unit !== "object") return unit;
  const passed = unit.tiers.filter((tier) => inputTokens > tier.start);
  return passed.sort((a, b) => b.start - a.start)[0]?.price ?? unit.base;
}

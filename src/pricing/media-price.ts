import type { MediaKind, MediaTokens, MediaUsage } from "../wire/media-calls/metering";
import { cataloguePrice, catalogueUnitRates } from "./catalogue";
import { MOST_NANOS, toNanos } from "./money";
import { overridePrice, type PriceBook } from "./price";
import { type Rates, TOKENS_PER_RATE, type UnitRates } from "./rates";

/** A call is charged by its own unit where that has a rate, and otherwise by the token. */
export type MediaPrice =
  /** `per` characters, seconds or images cost `nanos`. */
  | { by: "unit"; nanos: number; per: number }
  /** Nano-dollars per million. */
  | { by: "token"; rates: MediaTokens };

const UNITS: Record<MediaKind, { rate: keyof UnitRates; per: number }> = {
  speech: { rate: "perMillionCharacters", per: 1_000_000 },
  transcription: { rate: "perAudioMinute", per: 60 },
  image: { rate: "perImage", per: 1 },
};

/** The fallback price does not apply: it is a guess at text tokens, and says nothing of an image or a minute. */
export function findMediaPrice(
  book: PriceBook,
  { provider, model }: { provider: string; model: string },
  kind: MediaKind,
  now: number,
): MediaPrice | undefined {
  const override = book.overrides.get(`${provider}:${model}`);
  return (
    toMediaPrice(kind, override, override && overridePrice(override)?.standard.base) ??
    toMediaPrice(
      kind,
      catalogueUnitRates(provider, model, now),
      cataloguePrice(provider, model, now)?.standard.base,
    )
  );
}

function toMediaPrice(
  kind: MediaKind,
  units: UnitRates | undefined,
  rates: Rates | undefined,
): MediaPrice | undefined {
  const { rate, per } = UNITS[kind];
  const usd = units?.[rate];
  // An hour's rate is a whole number of nano-dollars where a minute's may not be, so both sides are scaled.
  if (usd !== undefined) return { by: "unit", nanos: toNanos(usd * 60), per: per * 60 };
  if (!rates) return undefined;
  const [mediaIn, mediaOut] =
    kind === "image" ? [rates.inputImage, rates.outputImage] : [rates.inputAudio, rates.outputAudio];
  return { by: "token", rates: { textIn: rates.input, mediaIn, textOut: rates.output, mediaOut } };
}

/** Nano-dollars. The sum is exact, and is rounded once. */
export function mediaCost({ units, tokens }: MediaUsage, price: MediaPrice): number {
  if (price.by === "unit") return rounded(BigInt(units) * BigInt(price.nanos), BigInt(price.per));
  const part = (name: keyof MediaTokens): bigint => BigInt(tokens[name]) * BigInt(price.rates[name]);
  return rounded(part("textIn") + part("mediaIn") + part("textOut") + part("mediaOut"), TOKENS_PER_RATE);
}

/** The cost of a bound, however the provider divides its tokens between text and media. */
export function mediaHold(bound: MediaUsage, price: MediaPrice): number {
  if (price.by === "unit") return mediaCost(bound, price);
  const input = Math.max(price.rates.textIn, price.rates.mediaIn);
  const output = Math.max(price.rates.textOut, price.rates.mediaOut);
  return mediaCost(bound, {
    by: "token",
    rates: { textIn: input, mediaIn: input, textOut: output, mediaOut: output },
  });
}

export function costsNothing(price: MediaPrice): boolean {
  return price.by === "unit" ? price.nanos === 0 : Object.values(price.rates).every((rate) => rate === 0);
}

function rounded(total: bigint, divisor: bigint): number {
  return Math.min(Number((total + divisor / 2n) / divisor), MOST_NANOS);
}

import type { MediaDemand, MediaReading, MediaTokens } from "../wire/media-calls/metering";
import { billedSeconds, forecastMedia, type MediaForecast } from "./media-forecast";
import { findMediaPrice, type MediaPrice, mediaCost, mediaHold } from "./media-price";
import type { PriceBook } from "./price";

/** What is known of the cost of a call for audio or images before it is made. */
export interface MediaQuote {
  demand: MediaDemand;
  provider: string;
  price: MediaPrice | undefined;
  forecast: MediaForecast | undefined;
  /** The most that it can cost, in nano-dollars. Zero without a price or a forecast. */
  hold: number;
}

interface MediaCharge {
  /** Null when there is no price, or nothing to apply it to. */
  costNanos: number | null;
  estimated: boolean;
  tokens: MediaTokens;
}

const NO_TOKENS = { textIn: 0, mediaIn: 0, textOut: 0, mediaOut: 0 };

export function quoteMedia(
  book: PriceBook,
  provider: string,
  model: string,
  demand: MediaDemand,
  now: number,
): MediaQuote {
  const price = findMediaPrice(book, { provider, model }, demand.kind, now);
  const forecast = forecastMedia(demand, provider, model);
  return {
    demand,
    provider,
    price,
    forecast,
    hold: price && forecast ? mediaHold(forecast.bound, price) : 0,
  };
}

/** By the provider's report of whatever the price counts, or else by the estimate. */
export function chargeMedia(quote: MediaQuote, reading: MediaReading): MediaCharge {
  const { demand, provider, price, forecast } = quote;
  if (price?.by !== "unit") {
    const tokens = reading.tokens ?? (price && forecast?.estimate.tokens);
    const costNanos = price && tokens ? mediaCost({ units: 0, tokens }, price) : null;
    return { costNanos, estimated: !reading.tokens, tokens: tokens ?? NO_TOKENS };
  }
  // No provider reports characters, but they were counted here, exactly.
  const spoken = demand.kind === "speech" && reading.state === "finished" ? demand.characters : undefined;
  const counted = spoken ?? reading.units;
  const used = counted ?? forecast?.estimate.units;
  const tokens = reading.tokens ?? NO_TOKENS;
  if (used === undefined) return { costNanos: null, estimated: true, tokens };
  const units = demand.kind === "transcription" ? billedSeconds(used, provider) : used;
  return { costNanos: mediaCost({ units, tokens }, price), estimated: counted === undefined, tokens };
}

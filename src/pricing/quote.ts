import type { Demand } from "../wire/metering";
import { type Price, type Rates, TOKENS_PER_RATE, tariffFor } from "./rates";

/** A request with an output limit of n costs at most `fixed + n * perOutputToken` nano-dollars. */
export interface Quote {
  fixed: number;
  /** For all of the request's answers together. */
  perOutputToken: number;
}

/** What a provider's own tools read and search cannot be bounded, so they hold this much. */
const TOOL_ALLOWANCE = { inputTokens: 50_000, searches: 10 };
const NO_ALLOWANCE = { inputTokens: 0, searches: 0 };

/** `prices` are those of every model that may answer. */
export function quote(demand: Demand, inputTokens: number, prices: Price[]): Quote {
  const allowance = demand.providerTools.length > 0 ? TOOL_ALLOWANCE : NO_ALLOWANCE;
  const input = Math.ceil(inputTokens) + allowance.inputTokens;
  let fixed = 0;
  let perAnswer = 0;
  for (const price of prices.concat(...prices.map(({ otherHours }) => otherHours))) {
    const fees = price.perRequest + allowance.searches * price.perSearch;
    for (const rates of possibleRates(price, demand, input)) {
      fixed = Math.max(fixed, roundedUp(input, dearestInput(rates, demand)) + fees);
      perAnswer = Math.max(perAnswer, roundedUp(1, dearestOutput(rates, demand)));
    }
  }
  return { fixed, perOutputToken: perAnswer * demand.answers };
}

function possibleRates(price: Price, demand: Demand, inputTokens: number): Rates[] {
  // "auto" lets the provider choose priority, and any tier may be served as standard.
  const asked = tariffFor(price, demand.serviceTier === "auto" ? "priority" : demand.serviceTier);
  const possible: Rates[] = [];
  for (const { base, cliffs } of asked === price.standard ? [asked] : [price.standard, asked]) {
    possible.push(base);
    for (const { above, rates } of cliffs) if (inputTokens > above) possible.push(rates);
  }
  return possible;
}

function dearestInput(rates: Rates, demand: Demand): number {
  return Math.max(
    rates.input,
    rates.cacheRead,
    // OpenAI writes to its cache, and bills for it, without being asked.
    rates.cacheWrite,
    demand.cacheWrite === "hour" ? rates.cacheWriteHour : 0,
    demand.opaqueInput ? Math.max(rates.inputAudio, rates.cacheReadAudio) : 0,
  );
}

function dearestOutput(rates: Rates, demand: Demand): number {
  // A model that has an image rate draws without being asked to.
  return Math.max(
    rates.output,
    rates.reasoning,
    rates.outputImage,
    demand.mediaOutput ? rates.outputAudio : 0,
  );
}

function roundedUp(tokens: number, rate: number): number {
  return Number((BigInt(tokens) * BigInt(rate) + TOKENS_PER_RATE - 1n) / TOKENS_PER_RATE);
}

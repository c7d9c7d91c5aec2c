import type { RequestRecord } from "../db/schema";
import { costOf } from "../pricing/cost";
import { estimateUsage } from "../pricing/estimate";
import { chargeMedia, type MediaQuote } from "../pricing/media-quote";
import { MOST_NANOS } from "../pricing/money";
import type { MediaReading } from "../wire/media-calls/metering";
import { NO_USAGE, type Usage } from "../wire/metering";
import type { Ticket } from "./admit";
import type { Plan } from "./plan";

/** How a request ended. */
export interface Ending {
  status: number;
  /** An error code, or `client_closed`. */
  error: string | null;
  /** False when the provider cannot have billed: it was never reached, or it refused. */
  billable: boolean;
}

type Charge = Pick<
  RequestRecord,
  keyof ReturnType<typeof tokenCounts> | "costNanos" | "cacheSavedNanos" | "estimated"
>;

// Far above any true figure. It keeps a provider's nonsense from overflowing a total.
const MOST_TOKENS = 1e10;

export const NO_CHARGE: Charge = {
  ...tokenCounts(NO_USAGE),
  costNanos: 0,
  cacheSavedNanos: 0,
  estimated: false,
};

/** What a request is charged, given how it ended and how long the provider had it. */
export function charge({ payload, model }: Plan, ticket: Ticket, ending: Ending, elapsedMs: number): Charge {
  if (!ending.billable) return NO_CHARGE;
  const { media } = ticket.appraisal;
  if (payload.kind === "media" && media) return mediaCharge(media, payload.meter.reading);
  if (!payload.exchange) return NO_CHARGE;

  const { demand, reading } = payload.exchange;
  if (reading.providerError && !reading.usage && reading.outputBytes === 0) return NO_CHARGE;
  const { prices, inputBound } = ticket.appraisal;
  const estimated = !(reading.usage && reading.usageIsFinal);
  const usage = estimateUsage({ demand, reading, elapsedMs, outputLimit: ticket.outputLimit, inputBound });
  // With a fallback list, the reply says which of the models answered.
  const price = prices.get(reading.model ?? model) ?? prices.get(model);
  if (!price) return { ...NO_CHARGE, ...tokenCounts(usage), costNanos: null, estimated };
  const cost = (used: Usage): number =>
    Math.min(
      costOf(used, price, (name) => prices.get(name)),
      MOST_NANOS,
    );
  const costNanos = cost(usage);
  const cached = usage.cacheReadTokens + usage.cacheWriteTokens > 0;
  const uncached = cached
    ? cost({ ...usage, cacheReadTokens: 0, cacheWriteTokens: 0, cacheWriteHourTokens: 0 })
    : costNanos;
  return { costNanos, cacheSavedNanos: uncached - costNanos, estimated, ...tokenCounts(usage) };
}

function mediaCharge(quote: MediaQuote, reading: MediaReading): Charge {
  if (reading.providerError && reading.outputBytes === 0) return NO_CHARGE;
  const { costNanos, estimated, tokens } = chargeMedia(quote, reading);
  const inputTokens = tokens.textIn + tokens.mediaIn;
  const outputTokens = tokens.textOut + tokens.mediaOut;
  return { ...NO_CHARGE, ...tokenCounts({ ...NO_USAGE, inputTokens, outputTokens }), costNanos, estimated };
}

function tokenCounts(usage: Usage) {
  const total = (name: Extract<keyof Usage, keyof RequestRecord>): number => {
    let sum = usage[name];
    for (const extra of usage.extra ?? []) sum += extra.usage[name];
    return Math.min(MOST_TOKENS, Math.round(sum));
  };
  return {
    inputTokens: total("inputTokens"),
    cacheReadTokens: total("cacheReadTokens"),
    cacheWriteTokens: total("cacheWriteTokens"),
    outputTokens: total("outputTokens"),
    reasoningTokens: total("reasoningTokens"),
  };
}

import type { Usage } from "../wire/metering";
import { type Price, type Rates, TOKENS_PER_RATE, tariffFor } from "./rates";

/** Nano-dollars. The sum is exact, and is rounded once. */
export function costOf(usage: Usage, price: Price, priceOf: (model: string) => Price | undefined): number {
  let total = scaledCost(usage, price) + BigInt(price.perRequest) * TOKENS_PER_RATE;
  for (const extra of usage.extra ?? []) {
    // Work by the main model, such as a compaction, runs on the request's service tier.
    const serviceTier = extra.usage.serviceTier ?? (extra.model ? undefined : usage.serviceTier);
    total += scaledCost({ ...extra.usage, serviceTier }, (extra.model && priceOf(extra.model)) || price);
  }
  const nanos = Number((total + TOKENS_PER_RATE / 2n) / TOKENS_PER_RATE);
  return Math.min(nanos, Number.MAX_SAFE_INTEGER);
}

/** In millionths of a nano-dollar. */
function scaledCost(usage: Usage, price: Price): bigint {
  const { base, cliffs } = tariffFor(price, usage.serviceTier);
  const rates = cliffs.findLast((cliff) => usage.inputTokens > cliff.above)?.rates ?? base;
  let total = BigInt(whole(usage.webSearches)) * BigInt(price.perSearch) * TOKENS_PER_RATE;
  for (const [unit, tokens] of tokensByUnit(usage)) {
    if (tokens > 0) total += BigInt(tokens) * BigInt(rates[unit]);
  }
  return total;
}

/** Puts each token in exactly one unit. Some providers report details that exceed their parent. */
function tokensByUnit(usage: Usage): [keyof Rates, number][] {
  const [read, written, fresh] = split(usage.inputTokens, usage.cacheReadTokens, usage.cacheWriteTokens);
  const hour = Math.min(whole(usage.cacheWriteHourTokens), written);
  // Usage does not say how much of the audio was cached, so only what cannot be fresh counts as cached.
  const freshAudio = Math.min(whole(usage.inputAudioTokens), fresh);
  const readAudio = Math.min(whole(usage.inputAudioTokens) - freshAudio, read);
  const [image, audio, text] = split(usage.outputTokens, usage.outputImageTokens, usage.outputAudioTokens);
  const reasoning = Math.min(whole(usage.reasoningTokens), text);
  return [
    ["input", fresh - freshAudio],
    ["inputAudio", freshAudio],
    ["cacheRead", read - readAudio],
    ["cacheReadAudio", readAudio],
    ["cacheWrite", written - hour],
    ["cacheWriteHour", hour],
    ["output", text - reasoning],
    ["reasoning", reasoning],
    ["outputAudio", audio],
    ["outputImage", image],
  ];
}

/** Two parts of a total, each cut to what is left of it, and the rest. */
function split(total: number, first: number, second: number): [number, number, number] {
  const a = Math.min(whole(first), whole(total));
  const b = Math.min(whole(second), whole(total) - a);
  return [a, b, whole(total) - a - b];
}

/** The counts are a provider's, and a wrong one must neither throw nor earn a refund. */
function whole(count: number): number {
  return count > 0 ? Math.min(Math.ceil(count), Number.MAX_SAFE_INTEGER) : 0;
}

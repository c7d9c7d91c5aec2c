import { calcPrice } from "@pydantic/genai-prices";
import { expect, test } from "vitest";
import { costOf } from "../../src/pricing/cost";
import { toUsd } from "../../src/pricing/money";
import { findPrice } from "../../src/pricing/price";
import type { Usage } from "../../src/wire/metering";
import { book, NOW, PROVIDERS, priced, tokenModels, usage } from "./fixtures";

const cost = (provider: string, model: string, counts: Partial<Usage>) =>
  costOf(usage(counts), priced(provider, model), (other) => findPrice(book(), provider, other, NOW));

test("a cache write with no split by lifetime is charged in full", () => {
  const counts = { inputTokens: 12_307, cacheWriteTokens: 12_304, outputTokens: 550 };
  expect(cost("anthropic", "claude-sonnet-4-5", counts)).toBe(54_399_000);
});

test("one token over a cliff reprices the whole request", () => {
  const usd = (inputTokens: number) =>
    toUsd(cost("google", "gemini-2.5-pro", { inputTokens, outputTokens: 1000 }));
  expect([usd(200_000), usd(200_001)]).toEqual([0.26, 0.5150025]);
});

test("fractions of a nano-dollar are added up before rounding", () => {
  const price = priced(
    "ollama",
    "m",
    NOW,
    book({ "ollama:m": { inputPerMillion: 0.0004, outputPerMillion: 0.0004 } }),
  );
  expect(costOf(usage({ inputTokens: 1, outputTokens: 1 }), price, () => undefined)).toBe(1);
});

test("details that exceed their parent are cut to it", () => {
  const counts = {
    inputTokens: 7,
    cacheReadTokens: 161,
    cacheWriteTokens: 161,
    outputTokens: 10,
    reasoningTokens: 11,
  };
  expect(cost("openai", "gpt-4o", counts)).toBe(7 * 1250 + 10 * 10_000);
});

test("counts that make no sense neither throw nor earn a refund", () => {
  expect(cost("openai", "gpt-4o", { inputTokens: -5, outputTokens: Number.NaN, webSearches: -1 })).toBe(0);
  expect(cost("openai", "gpt-4o", { outputTokens: Number.POSITIVE_INFINITY })).toBe(Number.MAX_SAFE_INTEGER);
});

test("extra work is charged at its own model's price, or else at the main one", () => {
  const work = usage({ inputTokens: 1000 });
  const extra = [{ model: "claude-opus-5", usage: work }, { model: "unknown", usage: work }, { usage: work }];
  expect(toUsd(cost("anthropic", "claude-haiku-4-5", { extra }))).toBe(0.007);
});

test("a premium tier or a search that the catalogue does not list is still charged", () => {
  const usd = (serviceTier: string) =>
    toUsd(cost("anthropic", "claude-opus-5", { outputTokens: 1e6, serviceTier }));
  expect(["standard", "fast", "priority"].map(usd)).toEqual([25, 50, 25]);
  expect(toUsd(cost("azure", "gpt-4o", { outputTokens: 1e6, serviceTier: "priority" }))).toBe(20);
  expect(toUsd(cost("xai", "grok-4.3", { webSearches: 3 }))).toBe(0.03);
});

const SAMPLES = [
  { inputTokens: 1234, outputTokens: 567, reasoningTokens: 89 },
  {
    inputTokens: 90_000,
    cacheReadTokens: 50_001,
    cacheWriteTokens: 30_003,
    cacheWriteHourTokens: 10_007,
    outputTokens: 3,
  },
  { inputTokens: 300_001, cacheReadTokens: 100_000, outputTokens: 4001, webSearches: 2 },
  { inputTokens: 5000, inputAudioTokens: 3001, outputTokens: 2000, outputAudioTokens: 701 },
  { inputTokens: 50, outputTokens: 2000, outputImageTokens: 1290 },
].map(usage);

test.each(Object.entries(PROVIDERS))(
  "costs at %s agree with the catalogue's own sums",
  (provider, providerId) => {
    for (const model of tokenModels(provider)) {
      const timestamp = new Date(NOW);
      const listed = calcPrice({}, model, { providerId, timestamp });
      const variants = listed?.provider.models.includes(listed.model) ? listed.model.price_variants : [];
      const tiers = [undefined, ...(variants ?? []).flatMap((variant) => variant.when.service_tier ?? [])];
      for (const serviceTier of tiers) {
        for (const sample of SAMPLES) {
          // The catalogue reads a missing unit as free, where we do not.
          const counts = {
            ...sample,
            ...(listed?.model_price.web_searches_kcount ? {} : { webSearches: 0 }),
            ...(listed?.model_price.output_mtok
              ? {}
              : { outputTokens: 0, reasoningTokens: 0, outputAudioTokens: 0, outputImageTokens: 0 }),
            serviceTier,
          };
          const theirs = calcPrice(
            {
              input_tokens: counts.inputTokens,
              cache_read_tokens: counts.cacheReadTokens,
              cache_write_tokens: counts.cacheWriteTokens,
              cache_write_1h_tokens: counts.cacheWriteHourTokens,
              input_audio_tokens: counts.inputAudioTokens,
              cache_audio_read_tokens: 0,
              output_tokens: counts.outputTokens,
              output_reasoning_tokens: counts.reasoningTokens,
              output_audio_tokens: counts.outputAudioTokens,
              output_image_tokens: counts.outputImageTokens,
              web_searches: counts.webSearches,
            },
            model,
            { providerId, timestamp, priceContext: serviceTier ? { service_tier: serviceTier } : {} },
          );
          const gap = Math.abs(cost(provider, model, counts) - (theirs?.total_price ?? Number.NaN) * 1e9);
          expect(gap, `${model} ${JSON.stringify(counts)}`).toBeLessThan(1);
        }
      }
    }
  },
);

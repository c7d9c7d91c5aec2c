import { expect, test } from "vitest";
import { catalogueModels } from "../../src/pricing/catalogue";
import { toUsd } from "../../src/pricing/money";
import { findPrice, hasPrice } from "../../src/pricing/price";
import { book, NOW, PROVIDERS, priced } from "./fixtures";

const custom = (usd: number) => ({ inputPerMillion: usd, outputPerMillion: usd });
const inputUsd = (...args: Parameters<typeof priced>) => toUsd(priced(...args).standard.base.input);

test("an override comes before the catalogue, and the catalogue before the fallback", () => {
  const prices = book({ "openai:gpt-5": custom(7) }, custom(9));
  const found = ["gpt-5", "gpt-4o", "gpt-99"].map((model) => inputUsd("openai", model, NOW, prices));
  expect(found).toEqual([7, 2.5, 9]);
});

test("an override may be zero, and a fallback may not", () => {
  const prices = book({ "ollama:qwen3": custom(0) }, custom(0));
  expect(inputUsd("ollama", "qwen3", NOW, prices)).toBe(0);
  expect(findPrice(prices, "ollama", "llama3", NOW)).toBeUndefined();
});

test("a missing cache rate is not free", () => {
  const { base } = priced("ollama", "m", NOW, book({ "ollama:m": custom(2) })).standard;
  expect([base.cacheRead, base.cacheWrite, base.cacheWriteHour].map(toUsd)).toEqual([2, 2, 2]);
});

test.each([
  ["openai", "gpt-5-ultra"],
  ["openai", "gpt-5-nano-ultra"],
  ["anthropic", "claude-haiku-4-5-ultra"],
  ["anthropic", "claude-opus-4-10"],
  ["anthropic", "claude-sonnet-4-5-20250929-max"],
  ["google", "gemini-2.5-pro-ultra"],
  ["google", "gemini-3.6-flash-image"],
  ["deepseek", "deepseek-v4-pro-max"],
  ["bedrock", "us.amazon.nova-pro-ultra-v1:0"],
  ["nebius", "meta-llama/Llama-3.3-70B-Instruct-fast"],
  ["google", "gemma-3"],
  ["openai", "whisper-1"],
  ["openrouter", "made-up/model:free"],
  ["openai-compatible", "gpt-4o"],
  ["anthropic-compatible", "claude-haiku-4-5"],
  ["ollama", "gpt-oss-20b"],
  ["constructor", "gpt-4o"],
  ["openai", ""],
  ["anthropic", `claude-haiku-4-5${"-001".repeat(100)}`],
])("%s has no price for %s", (provider, model) => {
  expect(findPrice(book(), provider, model, NOW)).toBeUndefined();
});

test.each([
  ["openai", "GPT-4o-2024-08-06", 2.5],
  ["openai", "gpt-4o-2024-05-13", 5],
  ["openai", "gpt-5-2027-01-15", 1.25],
  ["openai", "gpt-5-codex", 1.25],
  ["openai", "ft:gpt-4o-mini-2024-07-18:acme::abc", 0.3],
  ["openai", "text-embedding-3-small", 0.02],
  ["anthropic", "claude-haiku-4-5-20251001", 1],
  ["anthropic", "claude-sonnet-4-20250514", 3],
  ["anthropic", "claude-sonnet-5-latest", 2],
  ["google", "models/gemini-2.5-pro-preview-05-06", 1.25],
  ["google", "gemini-2.0-flash-001", 0.1],
  ["google", "gemini-flash-lite-latest", 0.3],
  ["vertex", "claude-sonnet-4-5@20250929", 3],
  ["bedrock", "global.anthropic.claude-sonnet-4-5-20250929-v1:0", 3],
  ["azure", "gpt-4o", 2.5],
  ["nebius", "meta-llama/Llama-3.3-70B-Instruct", 0.25],
  ["openrouter", "google/gemma-3-12b-it:free", 0],
])("%s prices %s", (provider, model, usd) => {
  expect(inputUsd(provider, model)).toBe(usd);
});

test("a remembered price still changes with the date and the time of day", () => {
  const at = (provider: string, model: string) => (time: string) =>
    inputUsd(provider, model, Date.parse(time));
  expect(["2026-12-31T23:59:59.999Z", "2027-01-01T00:00Z"].map(at("google", "gemini-3.6-flash"))).toEqual([
    0.75, 1.5,
  ]);
  const times = ["2026-12-15T00:59:59Z", "2026-12-15T01:00Z", "2026-12-15T04:00Z"];
  expect(times.map(at("deepseek", "deepseek-v4-flash"))).toEqual([0.15, 0.3, 0.15]);
});

test("a second look-up reuses the first", () => {
  expect(priced("openai", "gpt-4o", NOW + 1000)).toBe(priced("openai", "gpt-4o", NOW));
});

test.each(Object.keys(PROVIDERS))("every model listed for %s has a price", (provider) => {
  const models = catalogueModels(provider);
  expect(models.length).toBeGreaterThan(0);
  expect(models.filter((model) => !hasPrice(book(), provider, model, NOW))).toEqual([]);
});

test("models are listed by the names that their provider takes", () => {
  expect(catalogueModels("fireworks")).toContain("accounts/fireworks/models/gpt-oss-120b");
  expect(catalogueModels("google").join()).not.toContain("claude");
  expect(catalogueModels("ollama")).toEqual([]);
});

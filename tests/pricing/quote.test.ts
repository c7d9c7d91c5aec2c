import fc from "fast-check";
import { expect, test } from "vitest";
import { costOf } from "../../src/pricing/cost";
import { toUsd } from "../../src/pricing/money";
import { quote } from "../../src/pricing/quote";
import { demand, NOW, priced, SEEDED, tokenModels, usage } from "./fixtures";

const model = fc.constantFrom(
  ...["openai", "anthropic", "google", "xai", "deepseek"].flatMap((provider) =>
    tokenModels(provider).map((name) => [provider, name] as const),
  ),
);
const demands = fc.record({
  answers: fc.integer({ min: 1, max: 4 }),
  opaqueInput: fc.boolean(),
  mediaOutput: fc.boolean(),
  cacheWrite: fc.constantFrom("none" as const, "short" as const, "hour" as const),
  serviceTier: fc.constantFrom(undefined, "auto", "flex", "priority", "fast"),
  providerTools: fc.constantFrom([], ["web_search"]),
});
// The worst cases are at the ends, so those come up often.
const share = fc.oneof(fc.constantFrom(0, 1), fc.double({ min: 0, max: 1, noNaN: true }));

test("no usage that a demand allows costs more than its quote", () => {
  const cases = fc.record({
    models: fc.array(model, { minLength: 1, maxLength: 2 }),
    asked: demands,
    bound: fc.integer({ min: 0, max: 600_000 }),
    limit: fc.integer({ min: 1, max: 128_000 }),
    shares: fc.array(share, { minLength: 11, maxLength: 11 }),
    laterHours: fc.integer({ min: 0, max: 23 }),
  });
  fc.assert(
    fc.property(cases, ({ models, asked, bound, limit, shares, laterHours }) => {
      const left = [...shares];
      const part = (whole: number, allowed = true) => Math.floor(whole * (left.pop() ?? 0) * Number(allowed));
      const tools = asked.providerTools.length > 0;
      const inputTokens = part(bound + (tools ? 50_000 : 0));
      const outputTokens = part(limit * asked.answers);
      const used = usage({
        inputTokens,
        cacheReadTokens: part(inputTokens),
        cacheWriteTokens: part(inputTokens),
        cacheWriteHourTokens: part(inputTokens, asked.cacheWrite === "hour"),
        inputAudioTokens: part(inputTokens, asked.opaqueInput),
        outputTokens,
        reasoningTokens: part(outputTokens),
        outputAudioTokens: part(outputTokens, asked.mediaOutput),
        outputImageTokens: part(outputTokens),
        webSearches: part(10, tools),
        serviceTier: part(1) ? asked.serviceTier?.replace("auto", "priority") : "default",
      });
      const { fixed, perOutputToken } = quote(
        demand(asked),
        bound,
        models.map(([provider, name]) => priced(provider, name)),
      );
      for (const [provider, name] of models) {
        const price = priced(provider, name, NOW + laterHours * 3_600_000);
        expect(costOf(used, price, () => undefined)).toBeLessThanOrEqual(fixed + limit * perOutputToken);
      }
    }),
    SEEDED,
  );
});

test("a plain request is quoted at the plain rates", () => {
  expect(quote(demand({ answers: 2 }), 1000, [priced("openai", "gpt-4o")])).toEqual({
    fixed: 2_500_000,
    perOutputToken: 20_000,
  });
});

test("a cliff counts only when the input can pass it", () => {
  const rate = (tokens: number) =>
    quote(demand(), tokens, [priced("google", "gemini-2.5-pro")]).perOutputToken;
  expect([rate(200_000), rate(200_001)]).toEqual([10_000, 15_000]);
});

test("a provider's own tools hold an allowance", () => {
  const { fixed } = quote(demand({ providerTools: ["web_search"] }), 0, [priced("openai", "gpt-4o")]);
  expect(toUsd(fixed)).toBe(0.225);
});

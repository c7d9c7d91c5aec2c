import { beforeAll, expect, test, vi } from "vitest";
import { errorMessage, gate, HELLO, outcome, useWorkspace } from "../support/world";

const world = useWorkspace();

/** $1 and $10 a million make the sums easy. */
const model = "claude-haiku-4-5";
const billed = () =>
  world.provider.bill.reduce((sum, line) => sum + line.inputTokens + 10 * line.outputTokens, 0) / 1e6;
const withBudget = (usd, period = "total") => world.makeToken({ budgets: [{ usd, period }] });
const standing = async (token) => (await world.call(token, "/api/v1/budget")).json();

beforeAll(() =>
  world.admin("PUT", "/prices", { provider: "anthropic", model, inputPerMillion: 1, outputPerMillion: 10 }),
);

test("the cost is in the headers, the record, the token and the budget route alike", async () => {
  const token = await withBudget(1, "day");
  world.provider.next({ inputTokens: 100, outputTokens: 50 });
  const { headers } = await world.chat(token, { model });
  expect(headers.get("x-boltvault-cost")).toBe("0.0006");
  expect(headers.get("x-boltvault-budget-limit")).toBe("1");
  expect(headers.get("x-boltvault-budget-remaining")).toBe("0.9994");
  expect(await world.records(token)).toMatchObject([
    { id: headers.get("x-boltvault-request-id"), costUsd: 0.0006 },
  ]);
  expect(await world.admin("GET", `/tokens/${token.id}`)).toMatchObject({ spentUsd: 0.0006, heldUsd: 0 });
  expect(await standing(token)).toMatchObject({
    spentUsd: 0.0006,
    heldUsd: 0,
    remainingUsd: 0.9994,
    budgets: [
      { period: "day", usd: 1, remainingUsd: 0.9994, resetsAt: expect.stringMatching(/T00:00:00.000Z$/) },
    ],
  });
});

test("a burst that uses every token it is granted stays under the budget, and the last cent is usable", async () => {
  const token = await withBudget(1);
  world.provider.always({ outputTokens: "limit", delayMs: 20 });
  const shapes = [{}, { max_tokens: 3000 }, { stream: true, max_tokens: 700 }];
  await Promise.all(
    Array.from({ length: 45 }, (_, index) => outcome(world.chat(token, { model, ...shapes[index % 3] }))),
  );
  let last;
  for (let tries = 0; tries < 50 && last !== "402 budget_exhausted"; tries++)
    last = await outcome(world.chat(token, { model }));

  expect(last).toBe("402 budget_exhausted");
  expect(billed()).toBeLessThanOrEqual(1);
  expect(billed()).toBeGreaterThan(0.99);
  expect(await standing(token)).toMatchObject({ spentUsd: expect.closeTo(billed(), 9), heldUsd: 0 });
});

test("several answers are held as several", async () => {
  await world.admin("PUT", "/prices", {
    provider: "openai",
    model: "gpt-4.1",
    inputPerMillion: 1,
    outputPerMillion: 10,
  });
  world.provider.always({ outputTokens: "limit" });
  expect(await outcome(world.chat(await withBudget(0.1), { model: "gpt-4.1", n: 8 }))).toBe("200");
  expect(billed()).toSatisfy((usd) => usd > 0.09 && usd <= 0.1);
});

test("a large output limit takes a quarter of what is free, and never more than the model's own", async () => {
  const token = await withBudget(2);
  const { hold, open } = gate();
  world.provider.always({ hold });
  const streams = [];
  for (let count = 0; count < 5; count++)
    streams.push(await world.openStream(token, { model, max_tokens: 64_000 }));
  const limits = world.provider.requests.map(({ body }) => body.max_tokens);
  expect(limits[0]).toBe(50_000);
  expect(limits.at(-1)).toBe(16_384);
  expect((await standing(token)).heldUsd).toBeGreaterThan(1.5);
  open();
  await Promise.all(streams.map(({ ended }) => ended));
  expect((await standing(token)).heldUsd).toBe(0);

  const rich = await world.chat(await withBudget(1000));
  expect(rich.headers.get("x-boltvault-output-limit")).toBeNull();
  expect(world.provider.requests.at(-1).body).toEqual({ model: "gpt-4o-mini", messages: HELLO });
});

test("a request waits for another's hold, and gets 429 if that stays", async () => {
  const token = await withBudget(0.1);
  const { hold, open } = gate();
  world.provider.next({ hold });
  await world.openStream(token, { model });
  const refused = await world.chat(token, { model });
  expect(await outcome(refused)).toBe("429 budget_busy");
  expect(refused.headers.get("retry-after")).toBe("2");

  const waiting = outcome(world.chat(token, { model }));
  setTimeout(open, 300);
  expect(await waiting).toBe("200");
});

test.each([
  [model, "anthropic", "/v1/messages/count_tokens"],
  ["gpt-4o", "openai", undefined],
])(
  "a long prompt to %s is counted closely when the cheap bound would refuse it",
  async (model, provider, countPath) => {
    await world.admin("PUT", "/prices", { provider, model, inputPerMillion: 1, outputPerMillion: 10 });
    const fields = {
      model,
      max_tokens: 100,
      messages: [{ role: "user", content: "some plain words ".repeat(6000) }],
    };
    expect(await outcome(world.chat(await withBudget(0.05), fields))).toBe("200");
    expect(world.provider.requests.at(-2)?.path).toBe(countPath);
    expect(await outcome(world.chat(await withBudget(0.02), fields))).toBe("402 budget_exhausted");
    expect(world.provider.bill).toHaveLength(1);
  },
);

test("an unpriced model is refused under a budget, and otherwise costs an unknown amount", async () => {
  const fields = { model: "gpt-4o-imaginary" };
  const [capped, free] = [await withBudget(1), await world.makeToken()];
  expect(await outcome(world.chat(capped, fields))).toBe("403 model_unpriced");
  expect(await errorMessage(world.chat(capped, fields))).toMatch(/price/i);
  expect((await world.chat(free, fields)).headers.get("x-boltvault-cost")).toBeNull();
  expect(await world.records(free)).toMatchObject([{ costUsd: null, estimated: false }]);

  await world.admin("PATCH", "/workspace", {
    fallbackPrice: { inputPerMillion: 100, outputPerMillion: 100 },
  });
  world.provider.next({ inputTokens: 5, outputTokens: 5 });
  expect((await world.chat(capped, fields)).headers.get("x-boltvault-cost")).toBe("0.001");
  await world.admin("PATCH", "/workspace", { fallbackPrice: null });

  await world.admin("PUT", "/prices", {
    provider: "openai",
    ...fields,
    inputPerMillion: 0,
    outputPerMillion: 0,
  });
  expect((await world.chat(await withBudget(0), fields)).headers.get("x-boltvault-cost")).toBe("0");
});

test("a workspace's budget caps a token that has none", async () => {
  const { spentUsd } = await world.admin("GET", "/workspace");
  await world.admin("PATCH", "/workspace", { limits: { budgets: [{ usd: spentUsd, period: "total" }] } });
  expect(await errorMessage(world.chat(await world.makeToken()))).toContain("The workspace's budget");
  await world.admin("PATCH", "/workspace", { limits: { budgets: null } });
});

test("a client that leaves a plain call is charged what the provider then reports", async () => {
  const token = await withBudget(1);
  const { hold, open } = gate();
  world.provider.next({ hold, inputTokens: 100, outputTokens: 50 });
  const leaving = new AbortController();
  const call = world.chat(token, { model }, { signal: leaving.signal });
  await vi.waitUntil(() => world.provider.requests.length > 0);
  leaving.abort();
  await expect(call).rejects.toThrow();
  setTimeout(open, 200);
  await expect
    .poll(() => world.records(token), { timeout: 5000 })
    .toMatchObject([{ costUsd: 0.0006, estimated: false }]);
});

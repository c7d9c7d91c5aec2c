import { expect, test } from "vitest";
import { outcome, useWorkspace } from "../support/world";

const world = useWorkspace();

const BUDGET = { budgets: [{ usd: 5, period: "total" }] };
const fault = (status, headers) => ({ status, headers, body: { error: { message: "Not now." } } });

function makeAlias(name, strategy, ...targets) {
  targets = targets.map((target) => (typeof target === "string" ? { model: target } : target));
  return world.admin("POST", "/aliases", { name, strategy, targets });
}

function explain(model, token) {
  return world.admin(
    "GET",
    `/routing/explain?${new URLSearchParams({ model, ...(token && { tokenId: token.id }) })}`,
  );
}

const order = async (model, token) => (await explain(model, token)).targets.map((target) => target.model);

async function servedBy(token, model) {
  const reply = await world.chat(token, { model });
  expect(await outcome(reply)).toBe("200");
  return reply.headers.get("x-boltvault-model");
}

/** A note is written after the reply has begun, so a read may come just before it. */
const healthOf = (model) =>
  expect.poll(async () =>
    (await world.admin("GET", "/routing/health")).targets.find((one) => one.model === model),
  );

test("an alias is explained with its order, reasons and prices, and no provider is called", async () => {
  await makeAlias("thrifty", "cost", "gpt-nameless", "gpt-4o", "gpt-4o-mini");
  await makeAlias("outer", "in_order", "thrifty", "claude-sonnet-4-5");
  const { targets, ...rest } = await explain("outer");
  expect(rest).toEqual({
    model: "outer",
    resolvedBy: "alias",
    strategy: "in_order",
    refusal: null,
    leftOut: [],
  });
  expect(targets).toMatchObject([
    {
      model: "gpt-4o-mini",
      keyId: world.keys.openai.id,
      via: ["outer", "thrifty"],
      reason: expect.stringMatching(/1 of 2 in "outer".*1 of 3 in "thrifty" by price/),
      price: { inputPerMillion: 0.15, outputPerMillion: 0.6 },
      health: { state: "healthy", failures: 0, until: null },
    },
    { model: "gpt-4o" },
    { model: "gpt-nameless", price: null, reason: expect.stringContaining("no price") },
    { model: "claude-sonnet-4-5", provider: "anthropic", via: ["outer"] },
  ]);
  expect(world.provider.requests).toEqual([]);
  expect(await servedBy(await world.makeToken(), "outer")).toBe("gpt-4o-mini");
});

test("targets that a token cannot use are left out, each with its cause", async () => {
  await makeAlias("mixed", "in_order", "gpt-4o", "claude-sonnet-4-5", "gpt-nameless", "gpt-4o-mini");
  const token = await world.makeToken(
    { ...BUDGET, models: ["claude-*", "gpt-nameless", "gpt-4o-mini"] },
    { keyIds: [world.keys.openai.id] },
  );
  expect(await explain("mixed", token)).toMatchObject({
    targets: [{ model: "gpt-4o-mini" }],
    leftOut: [
      { model: "gpt-4o", reason: expect.stringContaining("may not use") },
      { model: "claude-sonnet-4-5", reason: expect.stringContaining("no live Anthropic key") },
      { model: "gpt-nameless", reason: expect.stringContaining("no price") },
    ],
  });
  expect(await servedBy(token, "mixed")).toBe("gpt-4o-mini");
});

test.each([
  ["nonesuch", {}, null, "model_not_found"],
  ["groq:llama", {}, "prefix", "no_provider_key"],
  ["gpt-4o", { models: ["gpt-5"] }, "name", "model_not_allowed"],
  ["gpt-nameless", BUDGET, "name", "model_unpriced"],
  ["gpt-4o", {}, "name", "token_paused"],
])("%s with limits %j gets the refusal that a request gets", async (model, limits, resolvedBy, code) => {
  const token = await world.makeToken(limits);
  if (code === "token_paused") await world.admin("POST", `/tokens/${token.id}/pause`);
  const { error } = await (await world.chat(token, { model })).json();
  expect(error.code).toBe(code);
  expect(await explain(model, token)).toMatchObject({
    resolvedBy,
    refusal: { code, message: error.message },
  });
});

test("asking takes no turn of a round robin, and names the target that is next", async () => {
  await makeAlias("turns", "round_robin", "gpt-4o", "gpt-4o-mini", "gpt-4.1");
  const token = await world.makeToken();
  const served = [await servedBy(token, "turns")];
  while (served.length < 3) {
    const next = await order("turns");
    expect(await order("turns")).toEqual(next);
    served.push(await servedBy(token, "turns"));
    expect(served.at(-1)).toBe(next[0]);
  }
  expect(new Set(served).size).toBe(3);
});

test("weights are told as shares, and timings once there are some", async () => {
  await makeAlias("split", "weighted", "gpt-4o", { model: "gpt-4o-mini", weight: 3 });
  expect((await explain("split")).targets).toMatchObject([
    { model: "gpt-4o-mini", reason: expect.stringContaining("75%") },
    { model: "gpt-4o", reason: expect.stringContaining("25%") },
  ]);
  await makeAlias("quick", "latency", "gpt-5", "gpt-5-mini");
  world.provider.next({ delayMs: 20 });
  await servedBy(await world.makeToken(), "quick");
  expect((await explain("quick")).targets).toMatchObject([
    { model: "gpt-5-mini", reason: expect.stringContaining("no recent timing") },
    { model: "gpt-5", reason: expect.stringMatching(/about \d+ ms/) },
  ]);
});

test("a target that failed goes last, and one whose provider asked for a pause is left out", async () => {
  await makeAlias("shaky", "in_order", "gpt-4.1-mini", "gpt-4.1-nano", "gpt-4o-mini");
  const token = await world.makeToken();
  world.provider.next(fault(429, { "retry-after": "600" }), fault(503));
  expect(await servedBy(token, "shaky")).toBe("gpt-4o-mini");
  await healthOf("gpt-4.1-nano").toMatchObject({
    health: { failures: 1, lastStatus: 503, namedByProvider: false },
  });

  const { targets, leftOut } = await explain("shaky");
  expect(leftOut).toMatchObject([{ model: "gpt-4.1-mini", reason: expect.stringContaining("pause") }]);
  // The first cooldown is two seconds, which a busy machine may have used up.
  const cooling = targets.some(({ health }) => health.state === "cooling_down");
  expect(targets.map(({ model }) => model).indexOf("gpt-4.1-nano")).toBe(cooling ? 1 : 0);
  await healthOf("gpt-4.1-mini").toMatchObject({
    aliases: ["shaky"],
    health: {
      state: "cooling_down",
      namedByProvider: true,
      lastStatus: 429,
      until: expect.toSatisfy((until) => Date.parse(until) > Date.now() + 500_000),
    },
  });
});

test("health shows trouble outside any alias, and a target whose key has gone", async () => {
  const listing = { models: ["house-model"] };
  const stale = await world.addKey("groq", world.provider, { ...listing, secret: "sk-revoked-0123456789" });
  const spare = await world.addKey("groq", world.provider, listing);
  expect(await explain("house-model")).toMatchObject({
    resolvedBy: "key_models",
    targets: [{ keyId: stale.id }, { keyId: spare.id, reason: expect.stringContaining("Backs up") }],
  });
  await servedBy(await world.makeToken(), "house-model");
  await healthOf("").toMatchObject({
    keyId: stale.id,
    aliases: [],
    health: { lastError: "upstream_key_rejected" },
  });

  await makeAlias("pinned", "in_order", { model: "house-model", keyId: spare.id });
  await world.admin("POST", `/keys/${spare.id}/kill`);
  expect((await world.admin("GET", "/routing/health")).leftOut).toMatchObject([
    { model: "house-model", keyId: spare.id, via: ["pinned"] },
  ]);
});

test("a question with no model, or about an unknown token, is refused", async () => {
  expect((await world.send("GET", "/routing/explain")).status).toBe(400);
  expect((await world.send("GET", "/routing/explain?model=gpt-4o&tokenId=tok_none")).status).toBe(404);
});

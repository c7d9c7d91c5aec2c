import { beforeAll, describe, expect, test } from "vitest";
import { errorEvent, providerError } from "../support/faults";
import { errorMessage, HELLO, outcome, useWorkspace } from "../support/world";

const world = useWorkspace();
const [GPT, CLAUDE, GEMINI] = ["gpt-4o-mini", "claude-haiku-4-5", "gemini-2.5-flash"];
const PROVIDERS = { gpt: "openai", claude: "anthropic", gemini: "google" };
let token;
let made = 0;
beforeAll(async () => {
  token = await world.makeToken();
});

/** An alias over fresh keys, so that no other test's cooldown bears on it. */
async function aliasOver(models, fields = {}) {
  const targets = [];
  for (const target of models) {
    const { model, weight } = target.model ? target : { model: target };
    const key = await world.addKey(PROVIDERS[model.split("-")[0]], world.provider, { models: ["-"] });
    targets.push({ model, weight, keyId: key.id });
  }
  return world.admin("POST", "/aliases", {
    name: `alias-${++made}`,
    strategy: "in_order",
    targets,
    ...fields,
  });
}

async function servedBy({ name }, fields = {}, caller = token) {
  const reply = await world.chat(caller, { model: name, ...fields });
  const text = await reply.text();
  expect(reply.status, text).toBe(200);
  return reply.headers.get("x-boltvault-model");
}

async function servedInTurn(alias, times) {
  const models = [];
  while (models.length < times) models.push(await servedBy(alias));
  return models;
}

const tried = () =>
  world.provider.requests.map(({ body, path }) => body.model ?? /models\/(.*):/.exec(path)[1]);
const lastRecord = async (caller = token) => (await world.records(caller))[0];

describe("strategies", () => {
  test("cost picks the cheapest", async () => {
    expect(await servedBy(await aliasOver([CLAUDE, GPT, GEMINI], { strategy: "cost" }))).toBe(GPT);
  });

  test("round_robin takes turns", async () => {
    const models = await servedInTurn(await aliasOver([GPT, CLAUDE, GEMINI], { strategy: "round_robin" }), 6);
    expect(models.slice(0, 3).sort()).toEqual([CLAUDE, GEMINI, GPT]);
    expect(models.slice(3)).toEqual(models.slice(0, 3));
  });

  test("weighted follows the weights", async () => {
    const targets = [
      { model: GPT, weight: 1e-6 },
      { model: CLAUDE, weight: 1e6 },
      { model: GEMINI, weight: 1e6 },
    ];
    const models = await servedInTurn(await aliasOver(targets, { strategy: "weighted" }), 30);
    expect(new Set(models)).toEqual(new Set([CLAUDE, GEMINI]));
  });

  test("latency tries each, then prefers the quickest", async () => {
    world.provider.always(({ body }) => ({ delayMs: body.model === GPT ? 800 : 0 }));
    const alias = await aliasOver([GPT, CLAUDE], { strategy: "latency" });
    expect(await servedInTurn(alias, 4)).toEqual([GPT, CLAUDE, CLAUDE, CLAUDE]);
  });

  test("an alias may bear a real model's name, and may name another alias", async () => {
    const backup = await aliasOver([CLAUDE]);
    const targets = [{ model: "gpt-4.1-nano" }, { model: backup.name }];
    const alias = await world.admin("POST", "/aliases", {
      name: "gpt-4.1-nano",
      strategy: "in_order",
      targets,
    });
    world.provider.next(providerError(500, "Oops."));
    expect(await servedBy(alias)).toBe(CLAUDE);
    expect(tried()).toEqual(["gpt-4.1-nano", CLAUDE]);
  });
});

describe("failover", () => {
  test("is in the record, and counts once against a rate", async () => {
    const alias = await aliasOver([GPT, CLAUDE]);
    const limited = await world.makeToken({ rpm: 1, concurrency: 1 });
    world.provider.next(providerError(503, "Down.", { "x-request-id": "first" }));
    const reply = await world.chat(limited, { model: alias.name });
    expect([reply.status, reply.headers.get("x-request-id")]).toEqual([200, null]);
    const costUsd = Number(reply.headers.get("x-boltvault-cost"));
    expect(await world.records(limited)).toMatchObject([
      {
        alias: alias.name,
        model: CLAUDE,
        costUsd,
        attempts: [
          { model: GPT, status: 503, error: "upstream_error", costUsd: 0 },
          { model: CLAUDE, status: 200, error: null, costUsd },
        ],
      },
    ]);
  });

  test("needs no alias between two keys of a provider", async () => {
    const keys = [
      await world.addKey("xai", world.provider, { secret: "xai-revoked-0123456789abcdefghij" }),
      await world.addKey("xai", world.provider),
    ];
    expect(await servedBy({ name: "grok-4" })).toBe("grok-4");
    expect((await lastRecord()).attempts).toMatchObject([
      { keyId: keys[0].id, error: "upstream_key_rejected" },
      { keyId: keys[1].id, error: null },
    ]);
  });

  test.each([400, 404, 422])("does not follow a %i", async (status) => {
    const { name } = await aliasOver([GPT, CLAUDE]);
    world.provider.next(providerError(status, "Your fault."));
    expect(await outcome(world.chat(token, { model: name }))).toBe(`${status} upstream_error`);
    expect(tried()).toEqual([GPT]);
  });

  test.each([
    [402, "Insufficient Balance"],
    [400, "Your credit balance is too low to access the Anthropic API."],
    [498, "Flex tier capacity exceeded."],
  ])("follows %i %s", async (status, message) => {
    const alias = await aliasOver([CLAUDE, GPT]);
    world.provider.next(providerError(status, message));
    expect(await servedBy(alias)).toBe(GPT);
  });

  test.each([
    "prompt is too long: 250000 tokens > 200000 maximum",
    "Please reduce the length of the messages or completion.",
    "Invalid request: Your request exceeded model token limit: 262144",
    "Range of input length should be [1, 129024]",
    "the request exceeds the available context size",
  ])("on '%s' skips models that are no larger, and sets nothing aside", async (message) => {
    const alias = await aliasOver([CLAUDE, GPT, GEMINI]);
    world.provider.next(providerError(400, message));
    expect(await servedInTurn(alias, 2)).toEqual([GEMINI, CLAUDE]);
    expect(tried()).not.toContain(GPT);
  });

  test("follows an error that comes after a stream's empty opening", async () => {
    const start = { type: "message_start", message: { id: "msg_1", model: CLAUDE, content: [], usage: {} } };
    world.provider.next(
      errorEvent("overloaded_error", `event: message_start\ndata: ${JSON.stringify(start)}\n\n`),
    );
    const { name } = await aliasOver([CLAUDE, GPT]);
    const stream = world.openai(token).chat.completions.stream({ model: name, messages: HELLO });
    expect(await stream.finalContent()).toBe("Hello from the simulator.");
    expect(tried()).toEqual([CLAUDE, GPT]);
  });

  test("never follows output", async () => {
    const { name } = await aliasOver([GPT, CLAUDE]);
    world.provider.next({ fault: "close" });
    expect(await (await world.openStream(token, { model: name })).ended).toBeInstanceOf(Error);
    expect(tried()).toEqual([GPT]);
  });

  test("stops at five attempts, with the last provider's error", async () => {
    const { name } = await aliasOver(Array(7).fill(GPT));
    world.provider.always(providerError(500, "All down."));
    expect(await errorMessage(world.chat(token, { model: name }))).toBe("All down.");
    expect(tried()).toHaveLength(5);
    expect((await lastRecord()).attempts).toHaveLength(5);
  });

  test("charges an attempt that may have been billed", async () => {
    const alias = await aliasOver([GPT, CLAUDE]);
    const caller = await world.makeToken();
    world.provider.next({ fault: "reset" });
    await servedBy(alias, {}, caller);
    const [record, ...others] = await world.records(caller);
    const [lost, answered] = record.attempts;
    expect([others, lost.estimated, lost.costUsd > 0, answered.estimated]).toEqual([[], true, true, false]);
    expect(record.costUsd).toBeCloseTo(lost.costUsd + answered.costUsd, 9);
    expect((await world.admin("GET", `/tokens/${caller.id}`)).spentUsd).toBe(record.costUsd);
  });

  test("leaves a killed token's request ended", async () => {
    const { name } = await aliasOver([GPT, CLAUDE]);
    const caller = await world.makeToken();
    world.provider.next({ endless: true });
    const pending = outcome(world.chat(caller, { model: name }));
    await expect.poll(tried).toHaveLength(1);
    await world.admin("POST", `/tokens/${caller.id}/kill`);
    expect(await pending).toBe("401 token_killed");
    expect(tried()).toEqual([GPT]);
  });
});

describe("cooldown", () => {
  test("sets a target aside, and brings it back when a probe succeeds", async () => {
    const alias = await aliasOver([GPT, CLAUDE]);
    world.provider.next(providerError(500, "Oops."));
    await servedInTurn(alias, 2);
    expect(tried()).toEqual([GPT, CLAUDE, CLAUDE]);
    await expect.poll(() => servedBy(alias), { timeout: 10_000, interval: 300 }).toBe(GPT);
    expect(await servedBy(alias)).toBe(GPT);
  });

  test("calls no provider before its Retry-After, even when all have asked", async () => {
    const { name } = await aliasOver([GPT, CLAUDE]);
    world.provider.next(
      ...["90", "30"].map((after) => providerError(429, "Slow.", { "retry-after": after })),
    );
    await outcome(world.chat(token, { model: name }));
    const reply = await world.chat(token, { model: name });
    expect([reply.status, tried().length]).toEqual([429, 2]);
    expect(Number(reply.headers.get("retry-after"))).toSatisfy((seconds) => seconds > 20 && seconds <= 30);
  });

  test("does not pull a conversation back from where it has moved", async () => {
    const alias = await aliasOver([GPT, CLAUDE]);
    const opening = [{ role: "user", content: "A long job" }];
    world.provider.next(providerError(429, "Slow.", { "retry-after-ms": "1" }));
    expect(await servedBy(alias, { messages: opening })).toBe(CLAUDE);
    expect(await servedBy(alias)).toBe(GPT);
    const messages = [
      ...opening,
      { role: "assistant", content: "Begun." },
      { role: "user", content: "Go on" },
    ];
    expect(await servedBy(alias, { messages })).toBe(CLAUDE);
  });
});

describe("a token's lists", () => {
  test("allow a listed alias's targets through it alone", async () => {
    const alias = await aliasOver([GPT]);
    const caller = await world.makeToken({ models: [alias.name] });
    expect(await servedBy(alias, {}, caller)).toBe(GPT);
    expect(await outcome(world.chat(caller, { model: GPT }))).toBe("403 model_not_allowed");
    const { data } = await world.openai(caller).models.list();
    expect(data.map(({ id }) => id)).toEqual([alias.name]);
  });

  test("keep a model or a key that is not on them from being tried", async () => {
    const alias = await aliasOver([GPT, CLAUDE]);
    world.provider.always(providerError(500, "Oops."));
    for (const caller of [
      await world.makeToken({ models: [CLAUDE] }),
      await world.makeToken({}, { keyIds: [alias.targets[1].keyId] }),
    ])
      expect(await outcome(world.chat(caller, { model: alias.name }))).toBe("500 upstream_error");
    expect(tried()).toEqual([CLAUDE, CLAUDE]);
  });

  test("pass over an unpriced target when there is a budget", async () => {
    const caller = await world.makeToken({ budgets: [{ usd: 1, period: "total" }] });
    expect(await servedBy(await aliasOver(["gpt-unheard-of", CLAUDE]), {}, caller)).toBe(CLAUDE);
    expect(tried()).toEqual([CLAUDE]);
  });
});

describe("managing aliases", () => {
  const refusal = async (method, path, body) => {
    const reply = await world.send(method, path, body);
    return `${reply.status} ${await errorMessage(reply)}`;
  };

  test.each([
    [{ targets: [] }, /^400 targets: must list at least one/],
    [{ targets: [{ model: GPT, keyId: "key_nope" }] }, /^400 targets.0.keyId: unknown key/],
    [{ targets: [{ model: "mystery" }] }, /^400 targets.0.model: "mystery" is no alias/],
    [{ targets: [{ model: "bad" }] }, /^400 targets: bad → bad is a cycle/],
    [{ strategy: "fastest" }, /^400 strategy: /],
  ])("refuses %j", async (fields, expected) => {
    const alias = { name: "bad", strategy: "in_order", targets: [{ model: GPT }], ...fields };
    expect(await refusal("POST", "/aliases", alias)).toMatch(expected);
  });

  test("refuses a change that closes a cycle, or takes away another's target", async () => {
    const inner = await aliasOver([GPT]);
    const outer = await aliasOver([], { targets: [{ model: inner.name }] });
    const cycle = await refusal("PATCH", `/aliases/${inner.id}`, { targets: [{ model: outer.name }] });
    expect(cycle).toContain(`400 targets: ${inner.name} → ${outer.name} → ${inner.name} is a cycle`);
    expect(await refusal("DELETE", `/aliases/${inner.id}`)).toContain(`Alias "${outer.name}" has`);
  });

  test("applies a change and a deletion to the next request", async () => {
    const alias = await aliasOver([GPT, CLAUDE]);
    expect(await servedBy(alias)).toBe(GPT);
    await world.admin("PATCH", `/aliases/${alias.id}`, { targets: alias.targets.toReversed() });
    expect(await servedBy(alias)).toBe(CLAUDE);
    await world.admin("DELETE", `/aliases/${alias.id}`);
    expect(await outcome(world.chat(token, { model: alias.name }))).toBe("404 model_not_found");
  });
});

test("a conversation that moved loses the old key's thinking, and keeps the new key's", async () => {
  const { name: model } = await aliasOver([CLAUDE, CLAUDE]);
  const answer = (signature) => ({
    role: "assistant",
    content: [
      { type: "thinking", thinking: "Hm.", signature },
      { type: "text", text: "Yes." },
    ],
  });
  const signaturesSent = async (...signatures) => {
    const messages = [...HELLO, ...signatures.flatMap((signature) => [answer(signature), ...HELLO])];
    expect(await outcome(world.call(token, "/v1/messages", { model, max_tokens: 50, messages }))).toBe("200");
    return signatures.filter((signature) => world.provider.requests.at(-1).text.includes(signature));
  };
  await signaturesSent();
  expect(await signaturesSent("old-1")).toEqual(["old-1"]);
  world.provider.next(providerError(500, "Down."));
  expect(await signaturesSent("old-1", "old-2")).toEqual([]);
  expect(await signaturesSent("old-1", "old-2", "new-3")).toEqual(["new-3"]);
  expect(await signaturesSent("old-1", "twin-2", "twin-3"), "a twin with the same opening").toEqual([]);
});

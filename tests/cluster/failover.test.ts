import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { SECRET } from "../support/admin";
import { errorEvent, providerError } from "../support/faults";
import { startProvider } from "../support/provider";
import { subscribe } from "../support/receiver";
import { freePort } from "../support/services";
import { hasStores } from "../support/stores";
import { HELLO, outcome } from "../support/world";
import { EVENTUALLY, MODELS, useCluster } from "./cluster";

describe.skipIf(!hasStores)("two instances", () => {
  const cluster = useCluster();
  const sides = {
    openai: { inputPerMillion: 2, outputPerMillion: 8 },
    anthropic: { inputPerMillion: 3, outputPerMillion: 15 },
  };
  beforeAll(async () => {
    for (const [provider, side] of Object.entries(sides)) {
      await cluster.server.admin("PUT", "/prices", { provider, model: MODELS[provider], ...side });
      side.simulator = await startProvider({ secret: SECRET });
    }
  });
  afterAll(() => Promise.all(Object.values(sides).map(({ simulator }) => simulator?.close())));

  /** An alias over fresh keys, so that no earlier cooldown spares the first target. */
  async function aliasOver(order, firstKey = {}, fields = {}) {
    const name = `smart-${crypto.randomUUID()}`;
    const targets = [];
    for (const provider of order) {
      sides[provider].simulator.always({});
      const key = await cluster.server.addKey(
        provider,
        sides[provider].simulator,
        targets[0] ? {} : firstKey,
      );
      targets.push({ model: MODELS[provider], keyId: key.id });
    }
    await cluster.server.admin("POST", "/aliases", { name, strategy: "in_order", targets, ...fields });
    return name;
  }

  test("carry 1,000 requests past every kind of failure, and record what the two providers bill", async () => {
    const never = new Promise(() => {});
    const FAULTS = {
      "a refused connection": { key: { baseUrl: `http://127.0.0.1:${await freePort()}` } },
      "a rejected key": { key: { secret: "sk-revoked-0123456789abcdefghij" } },
      "a 429": { answer: providerError(429, "Slow down.", { "retry-after": "1" }) },
      "a 500": { answer: providerError(500, "Oops.") },
      "a 529": { answer: providerError(529, "Overloaded.") },
      "a 504": { answer: providerError(504, "Timed out.") },
      "a 408": { answer: providerError(408, "Timed out.") },
      "a first event that is an error": { answer: errorEvent(), stream: true },
      "a context overflow": { answer: providerError(400, "prompt is too long"), first: "anthropic" },
      silence: { answer: { ...providerError(500, "Late."), hold: never }, alias: { timeoutSeconds: 3 } },
    };
    const token = await cluster.withBudget(5);
    const texts = [];
    for (const [index, [name, fault]] of Object.entries(FAULTS).entries()) {
      const first = fault.first ?? (index % 2 ? "openai" : "anthropic");
      const model = await aliasOver(
        [first, first === "openai" ? "anthropic" : "openai"],
        fault.key,
        fault.alias,
      );
      if (fault.answer) sides[first].simulator.always(fault.answer);
      const ask = async (turn) => {
        const { completions } = cluster.instances[turn % 2].openai(token).chat;
        const body = { model, max_tokens: 100, messages: [{ role: "user", content: `${name} ${turn}` }] };
        const reply =
          fault.stream || turn % 4 < 2
            ? completions.stream(body).finalChatCompletion()
            : completions.create(body);
        texts.push((await reply).choices[0].message.content);
      };
      const worker = async (_, start) => {
        for (let turn = start; turn < 100; turn += 10) await ask(turn);
      };
      await Promise.all(Array.from({ length: 10 }, worker));
    }
    expect(texts).toEqual(Array(1000).fill("Hello from the simulator."));

    const standing = () => cluster.server.admin("GET", `/tokens/${token.id}`);
    await expect.poll(standing, EVENTUALLY).toMatchObject({ heldUsd: 0, openRequests: 0 });
    const page = (cursor) => cluster.server.admin("GET", `/requests?tokenId=${token.id}&limit=500${cursor}`);
    const head = await page("");
    const tail = await page(`&cursor=${head.nextCursor}`);
    const records = [...head.items, ...tail.items];
    expect([records.length, tail.nextCursor]).toEqual([1000, null]);

    const failed = records.flatMap(({ attempts }) => attempts.filter(({ error }) => error));
    expect(new Set(failed.map(({ keyId }) => keyId)).size).toBe(Object.keys(FAULTS).length);
    // A provider that has a request and says nothing may be working on it, so that attempt alone is an estimate.
    const guessed = failed.filter(({ costUsd }) => costUsd > 0);
    expect(new Set(guessed.map(({ error, estimated }) => `${error} ${estimated}`))).toEqual(
      new Set(["upstream_timeout true"]),
    );
    const sum = (rows) => rows.reduce((usd, { costUsd }) => usd + costUsd, 0);
    const bills = Object.values(sides).flatMap(({ simulator, inputPerMillion, outputPerMillion }) =>
      simulator.bill.map((line) => ({
        costUsd: (line.inputTokens * inputPerMillion + line.outputTokens * outputPerMillion) / 1e6,
      })),
    );
    expect(sum(records) - sum(guessed)).toBeCloseTo(sum(bills), 8);
    expect((await standing()).spentUsd).toBeCloseTo(sum(records), 8);
    const [usage] = (await cluster.server.admin("GET", `/usage?groupBy=token&tokenId=${token.id}`)).items;
    expect(usage).toMatchObject({ requests: 1000, errors: 0, costUsd: expect.closeTo(sum(records), 8) });
  }, 120_000);

  test("keep a budget while every request fails over to a dearer target", async () => {
    const model = await aliasOver(["openai", "anthropic"]);
    const { bill } = sides.anthropic.simulator;
    bill.length = 0;
    sides.openai.simulator.always(providerError(503, "Down."));
    sides.anthropic.simulator.always({ outputTokens: "limit" });
    const token = await cluster.withBudget(0.2);
    const ask = (_, turn) => outcome(cluster.instances[turn % 2].chat(token, { model, max_tokens: 2000 }));
    const outcomes = await Promise.all(Array.from({ length: 20 }, ask));
    expect(outcomes).toContain("200");
    expect(outcomes.filter((each) => each !== "200").length).toBeGreaterThan(10);
    const billed = bill.reduce((usd, line) => usd + (line.inputTokens * 3 + line.outputTokens * 15) / 1e6, 0);
    expect(billed).toBeLessThanOrEqual(0.2);
    await cluster.expectSpend(token, billed);
  });

  test("share a cooldown", async () => {
    const model = await aliasOver(["openai", "anthropic"]);
    const { requests } = sides.openai.simulator;
    requests.length = 0;
    sides.openai.simulator.always(providerError(429, "Slow down.", { "retry-after": "60" }));
    const token = await cluster.server.makeToken({ rpm: 3 });
    for (const instance of [cluster.server, cluster.vercel, cluster.server])
      expect(await outcome(instance.chat(token, { model }))).toBe("200");
    expect(requests).toHaveLength(1);
  });

  test("send each alert once between them", async () => {
    const hook = await subscribe(cluster.server, { events: ["budget.threshold", "token.killed"] });
    const token = await cluster.withBudget(0.1);
    cluster.provider.always({ outputTokens: "limit" });
    const ask = (instance) => outcome(instance.chat(token, { model: MODELS.google, max_tokens: 500 }));
    const round = () => Promise.all([...cluster.instances, ...cluster.instances].map(ask));
    await expect.poll(round, { ...EVENTUALLY, interval: 1 }).toEqual(Array(4).fill("402 budget_exhausted"));
    await Promise.all(cluster.instances.map(({ admin }) => admin("POST", `/tokens/${token.id}/kill`)));
    const alerts = await hook.received(4);
    expect(alerts.map(({ type, data }) => String(data.percent ?? type)).sort()).toEqual([
      "100",
      "50",
      "80",
      "token.killed",
    ]);
  });

  test("keep a conversation on its target", async () => {
    const model = await aliasOver(["openai", "anthropic"], {}, { strategy: "round_robin" });
    const token = await cluster.server.makeToken();
    const messages = [...HELLO];
    const seen = new Set();
    for (const instance of [cluster.server, cluster.vercel, cluster.vercel, cluster.server, cluster.server]) {
      const reply = await instance.chat(token, { model, messages });
      seen.add(reply.headers.get("x-boltvault-provider"));
      messages.push((await reply.json()).choices[0].message, { role: "user", content: "Go on" });
    }
    expect(seen.size).toBe(1);
  });
});

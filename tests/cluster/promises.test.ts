import { setTimeout as sleep } from "node:timers/promises";
import { describe, expect, test, vi } from "vitest";
import { mintCredential } from "../../src/vault/credential";
import { hasStores } from "../support/stores";
import { awayFromMinuteEnd, gate, HELLO, outcome } from "../support/world";
import { EVENTUALLY, MODELS, useCluster } from "./cluster";

const model = MODELS.openai;
const long = [{ role: "user", content: "some plain words ".repeat(3000) }];

describe.skipIf(!hasStores)("two instances", () => {
  const cluster = useCluster();
  const BOTH_WAYS = [
    ["server", "vercel"],
    ["vercel", "server"],
  ];

  test("300 requests at once on $2, then one by one, are billed between $1.96 and $2", async ({
    annotate,
  }) => {
    const token = await cluster.withBudget(2);
    cluster.provider.always({ outputTokens: "limit", delayMs: 30 });
    const shapes = [
      ["/api/v1/chat/completions", { model, messages: HELLO, max_tokens: 500 }],
      ["/api/v1/chat/completions", { model, messages: HELLO, max_tokens: 300, n: 3, stream: true }],
      ["/api/v1/chat/completions", { model: MODELS.google, messages: long, max_tokens: 1000 }],
      ["/api/v1/responses", { model, input: "Hello", max_output_tokens: 800, stream: true, store: false }],
      ["/api/v1/messages", { model: MODELS.anthropic, messages: long, max_tokens: 200, stream: true }],
      ["/api/proxy/anthropic/v1/messages", { model: MODELS.anthropic, messages: HELLO, max_tokens: 64_000 }],
      [`/api/v1beta/models/${model}:generateContent`, { contents: [{ parts: [{ text: "Hello" }] }] }],
    ];
    const send = (index) =>
      outcome(cluster.instances[index % 2].call(token, ...shapes[index % shapes.length]));
    const burst = await Promise.all(Array.from({ length: 300 }, (_, index) => send(index)));
    expect(burst.filter((result) => !/^(200|402 budget_exhausted|429 budget_busy)$/.test(result))).toEqual(
      [],
    );

    let last;
    for (let round = 0; round < 300 && last !== "402 budget_exhausted"; round++)
      last = await send(round * shapes.length);
    expect(last).toBe("402 budget_exhausted");
    await annotate(`billed $${cluster.billed().toFixed(6)} for ${cluster.provider.bill.length} requests`);
    expect(cluster.billed()).toSatisfy((usd) => usd >= 1.96 && usd <= 2);
    await cluster.expectSpend(token, cluster.billed());
  }, 90_000);

  test("three children racing on a $0.50 parent are billed at most that, which a wipe of Redis does not forget", async ({
    annotate,
  }) => {
    const parent = await cluster.withBudget(0.5, { delegate: true });
    const childOf = async (token, index) => {
      const limits = { delegate: true, budgets: [{ usd: 0.5, period: "total" }] };
      return (
        await cluster.instances[index % 2].call(token, "/api/v1/tokens", { name: "child", limits })
      ).json();
    };
    const children = await Promise.all([0, 1, 2].map((index) => childOf(parent, index)));
    cluster.provider.always({ outputTokens: "limit", delayMs: 30 });
    const send = (index) =>
      outcome(cluster.instances[index % 2].chat(children[index % 3], { model, max_tokens: 1000 }));
    const race = await Promise.all(Array.from({ length: 60 }, (_, index) => send(index)));
    expect(race).toContain("402 budget_exhausted");
    await annotate(`billed $${cluster.billed().toFixed(6)}`);
    expect(cluster.billed()).toSatisfy((usd) => usd >= 0.48 && usd <= 0.5);

    const spent = async () => (await cluster.server.admin("GET", `/tokens/${parent.id}`)).spentUsd;
    await expect.poll(spent, EVENTUALLY).toBeCloseTo(cluster.billed(), 8);
    await cluster.server.records(parent);
    await cluster.stores.redis.client.flushall();
    expect(await spent()).toBeCloseTo(cluster.billed(), 8);
  });

  test.each(BOTH_WAYS)("a parent's kill on %s ends its grandchild's stream on %s", async (here, there) => {
    const parent = await cluster.withBudget(5);
    const child = await cluster[here].makeToken({}, { parentId: parent.id });
    const grandchild = await cluster[here].makeToken({}, { parentId: child.id });
    cluster.provider.always({ endless: true });
    const { ended } = await cluster[there].openStream(grandchild, { model });
    await cluster[here].admin("POST", `/tokens/${parent.id}/kill`);
    expect(await outcome(cluster[there].chat(grandchild, { model }))).toBe("401 token_killed");
    expect(await ended).toMatchObject({ code: "token_killed" });
  });

  test("five coding agents that each ask for 64,000 tokens run side by side on $5", async () => {
    const token = await cluster.withBudget(5);
    const { hold, open } = gate();
    cluster.provider.always({ hold });
    const fields = { model: MODELS.anthropic, messages: long, max_tokens: 64_000 };
    const streams = await Promise.all(
      [0, 1, 0, 1, 0].map((index) => cluster.instances[index].openStream(token, fields)),
    );
    expect(cluster.provider.open).toBe(5);
    open();
    expect(await Promise.all(streams.map(({ ended }) => ended))).toEqual(Array(5).fill(undefined));
    await cluster.expectSpend(token, cluster.billed());
  });

  test.each(BOTH_WAYS)("a change of policy and a kill on %s are obeyed by %s", async (here, there) => {
    const token = await cluster.withBudget(5);
    cluster.provider.always({ endless: true });
    const [narrowed, killed] = [
      await cluster[there].openStream(token),
      await cluster[there].openStream(token, { model }),
    ];

    await cluster[here].admin("PATCH", `/tokens/${token.id}`, { limits: { models: [model] } });
    expect(await outcome(cluster[there].chat(token))).toBe("403 model_not_allowed");
    expect(await narrowed.ended).toMatchObject({ code: "model_not_allowed" });

    await cluster[here].admin("POST", `/tokens/${token.id}/kill`);
    expect(await outcome(cluster[there].chat(token, { model }))).toBe("401 token_killed");
    expect(await killed.ended).toMatchObject({ code: "token_killed" });
  });

  test("a request that settles after its token's kill is charged, and the token stays dead", async () => {
    const token = await cluster.withBudget(5);
    const { hold, open } = gate();
    cluster.provider.next({ hold, inputTokens: 10, outputTokens: 10 });
    const late = outcome(cluster.vercel.chat(token, { model }));
    await vi.waitUntil(() => cluster.provider.requests.length > 0, EVENTUALLY);
    await cluster.server.admin("POST", `/tokens/${token.id}/kill`);
    open();
    await late;
    await expect.poll(() => cluster.server.records(token), EVENTUALLY).toHaveLength(1);
    const [{ costUsd }] = await cluster.server.records(token);
    expect(costUsd).toBeGreaterThan(0);
    await cluster.expectSpend(token, costUsd);
    for (const instance of cluster.instances)
      expect(await outcome(instance.chat(token))).toBe("401 token_killed");
  });

  test("when the ledger's replies are lost and the calls resent, a request counts once", async () => {
    const token = await cluster.withBudget(5, { rpd: 10 });
    const seen = new Set();
    cluster.stores.upstash.loseReplies((command) => !seen.has(String(command)) && seen.add(String(command)));
    const response = await cluster.vercel.chat(token, { model });
    await cluster.vercel.records(token);
    cluster.stores.upstash.loseReplies(() => false);

    expect([...seen].filter((command) => command.startsWith("EVALSHA")).length).toBeGreaterThanOrEqual(2);
    expect(response.headers.get("x-session-ratelimit-rpd-remaining")).toBe("9");
    expect(await cluster.server.records(token)).toHaveLength(1);
    await cluster.expectSpend(token, cluster.billed());
  });

  test("a flood of unknown tokens is kept from Postgres, and locks no good token out", async () => {
    await awayFromMinuteEnd(20);
    const { vercel, stores } = cluster;
    const good = await cluster.withBudget(5);
    const stranger = () => outcome(vercel.chat({ token: mintCredential("bvt").secret }));
    for (let count = 0; count < 10; count++) await stranger();

    const before = stores.neon.messages();
    const flood = await Promise.all([
      ...Array.from({ length: 300 }, stranger),
      outcome(vercel.chat(good, { model })),
    ]);
    expect(flood.pop()).toBe("200");
    expect(new Set(flood)).toEqual(new Set(["401 invalid_token"]));
    expect(stores.neon.messages() - before).toBeLessThan(150);
  }, 60_000);

  test("failed sign-ins are counted across instances", async () => {
    await awayFromMinuteEnd();
    const headers = { "x-vercel-forwarded-for": "127.0.0.1" };
    const guess = ({ url }) =>
      outcome(fetch(`${url}/api/session`, { method: "POST", headers, body: '{"key":"guess"}' }));
    for (let count = 0; count < 10; count++) await guess(cluster.instances[count % 2]);
    expect(await guess(cluster.vercel)).toBe("429 rate_limited");
  });

  test("Vercel's own header gives the caller's address there, and nowhere else", async () => {
    const token = await cluster.withBudget(5, { ips: ["203.0.113.7"] });
    const from = (instance, name) =>
      outcome(instance.chat(token, {}, { headers: { [name]: "203.0.113.7" } }));
    expect(await from(cluster.vercel, "x-vercel-forwarded-for")).toBe("200");
    expect(await from(cluster.vercel, "x-forwarded-for")).toBe("403 ip_not_allowed");
    expect(await from(cluster.vercel, "x-boltvault-address")).toBe("403 ip_not_allowed");
    expect(await from(cluster.server, "x-vercel-forwarded-for")).toBe("403 ip_not_allowed");
  });

  test("an idle deployment sends no command to either store", async () => {
    const { redis, postgres } = cluster.stores;
    const token = await cluster.withBudget(5);
    for (const instance of cluster.instances) await outcome(instance.chat(token, { stream: true }));
    await sleep(1500);
    await redis.resetCounts();
    await postgres.query("alter system set log_statement = 'all'");
    await postgres.query("select pg_reload_conf()");
    const logged = postgres.output();
    // Longer than every timer that the gateway has while it works.
    await sleep(7000);
    expect(await redis.commandCounts()).toEqual({});
    expect(postgres.output().slice(logged.length)).not.toMatch(/statement:|execute /);
    await cluster.server.records(token);
    await expect.poll(() => postgres.output().slice(logged.length)).toMatch(/execute /);
  });
});

import { expect, test } from "vitest";
import { awayFromMinuteEnd, gate, HELLO, outcome, useWorld } from "../support/world";

const world = useWorld();
const EVENTUALLY = { timeout: 10_000 };
const list = async (query) => (await world.admin("GET", `/requests?${new URLSearchParams(query)}`)).items;
const sum = (numbers) => numbers.reduce((total, number) => total + number, 0);

test("the overview adds up spend, counts, cache savings and latency", async () => {
  expect(await world.admin("GET", "/usage/overview")).toMatchObject({
    requests: 0,
    durationMs: { p50: null },
  });
  await world.admin("PATCH", "/workspace", { limits: { budgets: [{ usd: 900, period: "month" }] } });
  const token = await world.makeToken({ models: ["gpt-4o"] }, { name: "Reviewer" });
  world.provider.next(
    { inputTokens: 1000, cacheReadTokens: 800, outputTokens: 100, delayMs: 300 },
    { status: 500, body: "" },
  );
  for (const model of ["gpt-4o", "gpt-4o", "gpt-5"])
    await outcome(world.chat(token, { model, stream: true }));

  await expect
    .poll(() => world.admin("GET", "/usage/overview?period=24h"), EVENTUALLY)
    .toMatchObject({
      today: { spentUsd: 0.0025, budgetUsd: null },
      month: {
        spentUsd: 0.0025,
        budgetUsd: 900,
        projectedUsd: expect.toSatisfy((usd) => usd > 0.0025 && usd < 0.1),
      },
      costUsd: 0.0025,
      cacheSavedUsd: 0.001,
      requests: 2,
      errors: 1,
      refusals: 1,
    });
  const [record] = await list({ outcome: "succeeded" });
  const overview = await world.admin("GET", "/usage/overview");
  for (const measure of ["durationMs", "firstTokenMs"]) {
    expect(Math.abs(overview[measure].p99 / record[measure] - 1)).toBeLessThan(0.053);
  }
  await world.admin("PATCH", "/workspace", { limits: { budgets: null } });
});

test("the series names the five dearest, and keeps the rest together", async () => {
  for (let rank = 1; rank <= 6; rank++) {
    world.provider.next({ inputTokens: 1000 * rank, outputTokens: 1000 });
    await outcome(world.chat(await world.makeToken({}, { name: `Agent ${rank}` }), { model: "gpt-4o" }));
  }
  const { costUsd } = await world.admin("GET", "/usage/overview");
  for (const [period, points] of [
    ["24h", 25],
    ["30d", 31],
  ]) {
    const series = await world.admin("GET", `/usage/series?period=${period}&groupBy=token`);
    expect(series.groups.map(({ label }) => label).join()).toBe(
      "Agent 6,Agent 5,Agent 4,Agent 3,Agent 2,Others",
    );
    expect(series.points).toHaveLength(points);
    expect(sum(series.points.flatMap((point) => point.costUsd))).toBeCloseTo(costUsd, 9);
  }
});

test("active tokens come fastest first, and include one whose first request is still open", async () => {
  const [waiting, idle] = [await world.makeToken(), await world.makeToken()];
  const { hold, open } = gate();
  world.provider.next({ hold });
  await world.openStream(waiting);
  const { items } = await world.admin("GET", "/tokens/active");
  open();
  expect(items[0]).toMatchObject({ name: "Agent 6", burnUsdPerHour: 1.5, requestsPerMinute: 1 });
  expect(items.at(-1)).toMatchObject({ id: waiting.id, openRequests: 1, burnUsdPerHour: 0 });
  expect(items.map(({ id }) => id)).not.toContain(idle.id);
});

test("a flood of refusals is counted in a few rows, with its reason", async () => {
  const token = await world.makeToken({ models: ["gpt-4o"] });
  await awayFromMinuteEnd(15);
  await Promise.all(
    Array.from({ length: 60 }, (_, index) => outcome(world.chat(token, { model: `gpt-${index}` }))),
  );
  await world.admin("POST", `/tokens/${token.id}/kill`);
  await Promise.all(Array.from({ length: 40 }, () => outcome(world.call(token, "/api/v1/budget"))));

  const refusals = () => list({ tokenId: token.id, outcome: "refused" });
  await expect.poll(async () => sum((await refusals()).map(({ count }) => count)), EVENTUALLY).toBe(100);
  expect(await refusals()).toHaveLength(12);
  expect(await list({ error: "token_killed", outcome: "all" })).toMatchObject([
    {
      count: 40,
      status: 401,
      outcome: "refused",
      message: expect.stringContaining("was killed"),
      costUsd: 0,
    },
  ]);
  expect(await world.records(token)).toEqual([]);
}, 60_000);

test("a model that was refused as unpriced is listed until it has a price", async () => {
  await outcome(
    world.chat(await world.makeToken({ budgets: [{ usd: 1, period: "day" }] }), { model: "openai:gpt-next" }),
  );
  const unpriced = async () => (await world.admin("GET", "/prices/unpriced")).items;
  await expect
    .poll(unpriced, EVENTUALLY)
    .toMatchObject([{ provider: "openai", model: "gpt-next", refusals: 1 }]);
  await world.admin("PUT", "/prices", {
    provider: "openai",
    model: "gpt-next",
    inputPerMillion: 1,
    outputPerMillion: 1,
  });
  expect(await unpriced()).toEqual([]);
});

test("the catalogue is searched by words", async () => {
  const { items } = await world.admin("GET", "/prices/catalogue?provider=anthropic&query=HAIKU+4-5");
  expect(items).toMatchObject([
    { model: "claude-haiku-4-5", inputPerMillion: 1, outputPerMillion: 5, cacheReadPerMillion: 0.1 },
  ]);
});

test("the export is filtered, and no cell of it can run in a spreadsheet", async () => {
  const token = await world.makeToken({}, { name: '+1,"é";=2' });
  world.provider.next({ inputTokens: 1, outputTokens: 1 });
  await outcome(world.chat(token, { model: "gpt-4o-mini" }, { headers: { "user-agent": "=cmd()" } }));
  const response = await world.send("GET", `/requests.csv?tokenId=${token.id}`);
  expect(response.headers.get("content-disposition")).toContain("attachment");
  const [header, row, ...rest] = Buffer.from(await response.arrayBuffer())
    .toString()
    .split("\r\n");
  expect(header).toMatch(/^\ufeff"id","createdAt"/);
  for (const cell of [`"'+1,""é"";=2"`, `"'=cmd()"`, "0.00000075"]) expect(row).toContain(cell);
  expect(rest).toEqual([""]);
});

test("a rotated token keeps its spend, and its old secret stops at once", async () => {
  const old = await world.makeToken();
  world.provider.next({}, { endless: true });
  await outcome(world.chat(old));
  const stream = await world.openStream(old);
  const fresh = await world.admin("POST", `/tokens/${old.id}/rotate`);
  expect(fresh.spentUsd).toBeGreaterThan(0);
  expect([await outcome(world.chat(old)), await outcome(world.chat(fresh))]).toEqual([
    "401 invalid_token",
    "200",
  ]);
  expect(await stream.ended).toMatchObject({ code: "invalid_token" });
});

test("tokens are filtered by name and by being live", async () => {
  const [dead, live] = [
    await world.makeToken({}, { name: "100% a" }),
    await world.makeToken({}, { name: "100% B" }),
  ];
  await world.admin("POST", `/tokens/${dead.id}/kill`);
  const ids = async (query) =>
    (await world.admin("GET", `/tokens?query=0%25&${query}`)).items.map(({ id }) => id);
  expect([await ids(""), await ids("live=true"), await ids("live=false")]).toEqual([
    [live.id, dead.id],
    [live.id],
    [dead.id],
  ]);
});

test("the playground passes a token's limits and is charged to it, for a manager alone", async () => {
  const token = await world.makeToken({ models: ["gpt-4o"] });
  const play = (model, bearer = world.adminKey) =>
    world.call({ token: bearer }, `/api/playground?id=${token.id}`, { model, messages: HELLO, stream: true });
  const response = await play("gpt-4o");
  expect(response.headers.get("access-control-allow-origin")).toBeNull();
  expect(await response.text()).toContain("[DONE]");
  expect(await outcome(play("gpt-5"))).toBe("403 model_not_allowed");
  expect(await outcome(play("gpt-4o", token.token))).toBe("401 unauthorized");
  expect(await world.records(token)).toMatchObject([{ client: "boltvault-playground", estimated: false }]);
});

test("the year 0, which Postgres does not have, is refused", async () => {
  expect(await outcome(world.send("GET", "/requests?endedAfter=0000-01-01T00:00:00Z"))).toBe(
    "400 invalid_request",
  );
});

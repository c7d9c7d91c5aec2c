import { expect, test } from "vitest";
import { awayFromMinuteEnd, errorMessage, outcome, useWorkspace } from "../support/world";

const world = useWorkspace();
const total = (usd) => [{ usd, period: "total" }];
const parentWith = (limits = {}, fields = {}) => world.makeToken({ delegate: true, ...limits }, fields);
const ask = (parent, limits = {}, fields = {}) =>
  world.call(parent, "/api/v1/tokens", { name: "child", limits, ...fields });
const read = ({ id }) => world.admin("GET", `/tokens/${id}`);
const change = ({ id }, patch) => world.admin("PATCH", `/tokens/${id}`, patch);
const inHours = (hours) => new Date(Date.now() + hours * 3_600_000).toISOString();

async function childOf(...args) {
  const reply = await ask(...args);
  const child = await reply.json();
  expect(reply.status, JSON.stringify(child)).toBe(200);
  return child;
}

async function family(limits, fields) {
  const parent = await parentWith(limits, fields);
  const child = await childOf(parent, { delegate: true });
  return { parent, child, grandchild: await childOf(child) };
}

test("a token makes children only while it and all above it have delegate", async () => {
  expect(await outcome(ask(await world.makeToken()))).toBe("403 endpoint_not_allowed");
  expect(await outcome(ask({ token: "bvt_nonsense" }))).toBe("401 invalid_token");
  const { parent, child, grandchild } = await family();
  expect(await outcome(ask(grandchild))).toBe("403 endpoint_not_allowed");
  await change(parent, { limits: { delegate: null } });
  expect(await outcome(ask(child))).toBe("403 endpoint_not_allowed");
});

test("a child's spend counts for each ancestor, and an ancestor's budget stops it", async () => {
  const { parent, child, grandchild } = await family({ budgets: total(1) });
  const reply = await world.chat(grandchild);
  const cost = Number(reply.headers.get("x-boltvault-cost"));
  expect(cost).toBeGreaterThan(0);
  for (const token of [parent, child, grandchild])
    await expect.poll(() => read(token)).toMatchObject({ spentUsd: cost });
  expect((await (await world.call(grandchild, "/v1/budget")).json()).remainingUsd).toBeCloseTo(1 - cost, 9);
  expect(await outcome(world.chat(grandchild, { model: "openai:unheard-of" }))).toBe("403 model_unpriced");

  await change(parent, { limits: { budgets: total(cost) } });
  expect(await errorMessage(world.chat(grandchild))).toMatch(/^A parent token's budget/);
});

test("siblings share their parent's rate", async () => {
  const parent = await parentWith({ rpm: 2 });
  const children = [await childOf(parent), await childOf(parent), await childOf(parent)];
  await awayFromMinuteEnd();
  const outcomes = await Promise.all(children.map((child) => outcome(world.chat(child))));
  expect(outcomes.sort()).toEqual(["200", "200", "429 rate_limited"]);
});

test.each([
  ["rpm", 10, 11, 10],
  ["maxOutputTokens", 100, 101, 50],
  ["loopRepeats", 5, 6, 3],
  ["budgets", total(1), total(1.01), [{ usd: 2, period: "day" }]],
  ["models", ["gpt-4o*"], ["gpt-*"], ["gpt-4o-mini", "openai:gpt-4o-*"]],
  ["models", ["openai:*"], ["groq:*"], ["openai:gpt-5"]],
  ["ips", ["127.0.0.0/8", "203.0.113.0/24"], ["203.0.0.0/16"], ["203.0.113.128/25"]],
  ["endpoints", ["generate", "models"], ["embeddings"], ["models"]],
  ["providerTools", false, true, false],
  ["cacheSeconds", null, 60, null],
])("%s under %j: %j is refused and %j is not", async (name, held, wider, narrower) => {
  const parent = await world.makeToken({ [name]: held });
  const middle = await world.makeToken({}, { parentId: parent.id });
  const made = (value) => world.makeToken({ [name]: value }, { parentId: middle.id });
  await expect(made(wider)).rejects.toThrow(new RegExp(`400 .*limits.${name}: a child can only narrow`));
  await expect(change(await made(narrower), { limits: { [name]: wider } })).rejects.toThrow(/only narrow/);
});

test("a child cannot outlive its parent, use other keys, or choose its parent", async () => {
  const expiresAt = inHours(1);
  const parent = await parentWith({}, { expiresAt, keyIds: [world.keys.openai.id] });
  expect(await errorMessage(ask(parent, {}, { expiresAt: inHours(2) }))).toMatch(/^expiresAt/);
  expect(await errorMessage(ask(parent, {}, { keyIds: [world.keys.google.id] }))).toMatch(/^keyIds/);
  expect(await errorMessage(ask(parent, {}, { parentId: null }))).toMatch(/^parentId: unknown field/);
  const child = await childOf(parent);
  expect(child).toMatchObject({ expiresAt, parentId: parent.id });
  expect(await outcome(world.chat(child, { model: "gemini-2.5-flash" }))).toBe("404 no_provider_key");
});

test("narrowing an ancestor narrows its descendants at once", async () => {
  const { parent, grandchild } = await family();
  expect(await outcome(world.chat(grandchild))).toBe("200");
  await change(parent, { limits: { maxOutputTokens: 77 } });
  expect((await world.chat(grandchild)).headers.get("x-boltvault-output-limit")).toBe("77");
  for (const [limits, refusal] of [
    [{ models: ["claude-*"] }, "403 model_not_allowed"],
    [{ endpoints: ["models"] }, "403 endpoint_not_allowed"],
    [{ ips: ["198.51.100.1"] }, "403 ip_not_allowed"],
  ]) {
    await change(parent, { limits });
    expect(await outcome(world.chat(grandchild))).toBe(refusal);
  }
  expect(await outcome(world.call(grandchild, "/api/v1/tokens"))).toBe("403 ip_not_allowed");
});

test("a pause and a kill reach a grandchild and its stream", async () => {
  const { parent, child, grandchild } = await family();
  world.provider.always({ endless: true });
  const first = await world.openStream(grandchild);
  await world.admin("POST", `/tokens/${parent.id}/pause`);
  expect(await first.ended).toMatchObject({ code: "token_paused" });
  expect(await outcome(ask(child))).toBe("403 token_paused");
  expect(await world.admin("POST", `/tokens/${child.id}/resume`)).toMatchObject({ status: "paused" });
  expect(await read(grandchild)).toMatchObject({ status: "paused", pausedById: parent.id });

  await world.admin("POST", `/tokens/${parent.id}/resume`);
  const second = await world.openStream(grandchild);
  await world.admin("POST", `/tokens/${parent.id}/kill`);
  expect(await second.ended).toMatchObject({ code: "token_killed" });
  expect(await outcome(world.send("POST", `/tokens/${child.id}/resume`))).toBe("409 conflict");
  expect(await outcome(world.send("POST", "/tokens", { name: "late", parentId: child.id }))).toBe(
    "409 conflict",
  );
  const { items } = await world.admin("GET", `/tokens?live=false&parentId=${child.id}`);
  expect(items).toMatchObject([{ id: grandchild.id, status: "killed" }]);
});

test("an ancestor's expiry ends a grandchild's stream", async () => {
  const { parent, grandchild } = await family();
  world.provider.always({ endless: true });
  const { ended } = await world.openStream(grandchild);
  await change(parent, { expiresAt: new Date(Date.now() + 1500).toISOString() });
  expect(await ended).toMatchObject({ code: "token_expired" });
  expect(await read(grandchild)).toMatchObject({ status: "expired" });
});

test("an agent lists its children, and kills its descendants and no other token", async () => {
  const { parent, child, grandchild } = await family();
  const kill = (by, { id }) => outcome(world.call(by, `/v1/tokens/${id}`, undefined, { method: "DELETE" }));
  const listed = await world.call(parent, "/v1/tokens?limit=5");
  expect(listed.headers.get("access-control-allow-origin")).toBe("*");
  const { items } = await listed.json();
  expect(items.map(({ id, token }) => [id, token])).toEqual([[child.id, undefined]]);

  for (const other of [parent, child, await world.makeToken()])
    expect(await kill(child, other)).toBe("404 not_found");
  expect(await kill(parent, grandchild)).toBe("200");
  expect((await world.admin("GET", `/tokens/${parent.id}/descendants`)).items).toMatchObject([
    { id: child.id, status: "active" },
    { id: grandchild.id, status: "killed" },
  ]);
  expect((await world.admin("GET", "/audit?limit=1")).items).toMatchObject([
    { action: "token.kill", actor: `agent (${parent.id})` },
  ]);
});

test("depth and count are limited, and a kill makes room", async () => {
  const root = await parentWith();
  let deepest = root;
  for (let depth = 0; depth < 4; depth++) deepest = await childOf(deepest, { delegate: true });
  expect(await errorMessage(ask(deepest))).toContain("4 deep");
  expect(await outcome(world.chat(deepest))).toBe("200");

  const outcomes = [];
  while (outcomes.length < 100)
    outcomes.push(...(await Promise.all(Array.from({ length: 10 }, () => outcome(ask(root))))));
  expect(outcomes.filter((one) => one === "200")).toHaveLength(96);
  await world.admin("POST", `/tokens/${deepest.id}/kill`);
  expect(await outcome(ask(root))).toBe("200");
});

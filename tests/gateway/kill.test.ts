import { expect, test, vi } from "vitest";
import { gate, outcome, useWorkspace } from "../support/world";

const world = useWorkspace();

async function running(fields = {}, model = "gpt-4o-mini") {
  const token = await world.makeToken({ budgets: [{ usd: 5, period: "total" }] }, fields);
  world.provider.next({ endless: true });
  return { token, stream: await world.openStream(token, { model }) };
}

test.each(["gpt-4o-mini", "claude-haiku-4-5", "gemini-2.5-flash"])(
  "a kill ends a stream from %s with an error, cuts the provider off and charges an estimate",
  async (model) => {
    const { token, stream } = await running({}, model);
    await world.admin("POST", `/tokens/${token.id}/kill`);
    expect(await outcome(world.chat(token))).toBe("401 token_killed");
    expect(await stream.ended).toMatchObject({ code: "token_killed" });
    expect(await world.provider.requests[0].closed).toEqual({ completed: false });

    await expect.poll(() => world.records(token)).toHaveLength(1);
    const [record] = await world.records(token);
    expect(record).toMatchObject({ status: 401, error: "token_killed", estimated: true });
    expect(record.costUsd).toBeGreaterThan(0);
    expect(await world.admin("GET", `/tokens/${token.id}`)).toMatchObject({
      status: "killed",
      heldUsd: 0,
      spentUsd: record.costUsd,
    });
  },
);

test("a kill ends a call that is still waiting for its answer", async () => {
  const token = await world.makeToken();
  world.provider.next({ hold: gate().hold });
  const waiting = outcome(world.chat(token));
  await vi.waitUntil(() => world.provider.requests.length > 0);
  await world.admin("POST", `/tokens/${token.id}/kill`);
  expect(await waiting).toBe("401 token_killed");
});

test("a kill cannot be undone, and is heard before any other refusal", async () => {
  const token = await world.makeToken({ models: ["gpt-4o"] });
  expect(await outcome(world.chat(token))).toBe("403 model_not_allowed");
  await world.admin("POST", `/tokens/${token.id}/kill`);
  expect(await outcome(world.send("POST", `/tokens/${token.id}/kill`))).toBe("200");
  expect(await outcome(world.send("POST", `/tokens/${token.id}/resume`))).toBe("409 conflict");
  expect(await outcome(world.send("PATCH", `/tokens/${token.id}`, { name: "again" }))).toBe("409 conflict");
  expect(await outcome(world.chat(token))).toBe("401 token_killed");
  expect(await outcome(world.call(token, "/api/v1/models"))).toBe("401 token_killed");
});

test("a pause ends streams, and a resume lets the token back in", async () => {
  const { token, stream } = await running();
  await world.admin("POST", `/tokens/${token.id}/pause`);
  expect(await outcome(world.chat(token))).toBe("403 token_paused");
  expect(await stream.ended).toMatchObject({ code: "token_paused" });
  await world.admin("POST", `/tokens/${token.id}/resume`);
  expect(await outcome(world.chat(token))).toBe("200");
});

test("expiry ends a stream", async () => {
  const { stream } = await running({ expiresAt: new Date(Date.now() + 2000) });
  expect(await stream.ended).toMatchObject({ code: "token_expired" });
});

test("a change of policy ends the streams that it would refuse, and no others", async () => {
  const { token, stream: refused } = await running();
  const { hold, open } = gate();
  world.provider.next({ hold });
  const allowed = await world.openStream(token, { model: "gpt-4o" });
  await world.admin("PATCH", `/tokens/${token.id}`, { limits: { models: ["gpt-4o"] } });
  expect(await refused.ended).toMatchObject({ code: "model_not_allowed" });
  open();
  expect(await allowed.ended).toBeUndefined();
});

test("killing a key ends its streams, and its tokens go on with the next key", async () => {
  const { token, stream } = await running();
  const spare = await world.addKey("openai", world.provider);
  await world.admin("POST", `/keys/${world.keys.openai.id}/kill`);
  expect(await outcome(world.chat(token))).toBe("200");
  expect(await stream.ended).toMatchObject({ code: "no_provider_key" });
  expect((await world.records(token))[0].keyId).toBe(spare.id);
  expect(await world.admin("GET", `/keys/${world.keys.openai.id}`)).toMatchObject({ status: "killed" });
});

test("killing everything ends every token there is, and none made later", async () => {
  const { token, stream } = await running();
  const unused = await world.makeToken();
  await world.admin("POST", "/kill-all");
  const later = await world.makeToken();
  expect(await stream.ended).toMatchObject({ code: "token_killed" });
  expect(await Promise.all([token, unused, later].map((each) => outcome(world.chat(each))))).toEqual([
    "401 token_killed",
    "401 token_killed",
    "200",
  ]);
  const { items } = await world.admin("GET", "/tokens");
  expect(items.filter(({ status }) => status !== "killed").map(({ id }) => id)).toEqual([later.id]);
});

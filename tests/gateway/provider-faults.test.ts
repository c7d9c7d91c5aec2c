import { describe, expect, test } from "vitest";
import { SECRET } from "../support/admin";
import { startProvider } from "../support/provider";
import { outcome, useWorld } from "../support/world";

const world = useWorld({ UPSTREAM_TIMEOUT_SECONDS: "2" });
const budgeted = (fields) => world.makeToken({ budgets: [{ usd: 5, period: "total" }] }, fields);

/** The request's one record, once its hold and its socket are gone. */
async function settled(token) {
  await expect.poll(() => world.records(token), { timeout: 5000 }).toHaveLength(1);
  await expect.poll(() => world.provider.open, { timeout: 5000 }).toBe(0);
  const [record] = await world.records(token);
  expect(await world.admin("GET", `/tokens/${token.id}`)).toMatchObject({
    heldUsd: 0,
    openRequests: 0,
    spentUsd: record.costUsd,
  });
  return record;
}

const ESTIMATED = { estimated: true, costUsd: expect.toSatisfy((usd) => usd > 0 && usd < 0.01) };

describe.each(["gpt-4o-mini", "claude-haiku-4-5"])("from %s", (model) => {
  const FAULTS = [
    ["reset", "upstream_error"],
    ["close", "upstream_error"],
    ["garbage", "upstream_error"],
    ["stall", "upstream_timeout"],
  ];

  test.each(FAULTS)(
    "a stream that ends in a %s raises %s and is charged an estimate",
    async (fault, code) => {
      const token = await budgeted();
      world.provider.next({ fault });
      expect(await (await world.openStream(token, { model })).ended).toBeInstanceOf(Error);
      expect(await settled(token)).toMatchObject({
        ...ESTIMATED,
        error: expect.stringMatching(`${code}|client_closed`),
      });
    },
  );

  test.each(FAULTS)(
    "a plain answer that is a %s gives %s and is charged an estimate",
    async (fault, code) => {
      const token = await budgeted();
      world.provider.next({ fault });
      expect(await outcome(world.chat(token, { model }))).toContain(code);
      expect(await settled(token)).toMatchObject({ ...ESTIMATED, error: code });
    },
  );

  test("a client that leaves a stream cuts the provider off and is charged an estimate", async () => {
    const token = await budgeted();
    world.provider.next({ endless: true });
    (await world.openStream(token, { model })).abort();
    expect(await settled(token)).toMatchObject({ ...ESTIMATED, status: 499, error: "client_closed" });
  });

  test("a 429 to a stream request stays a 429, and is free", async () => {
    const token = await budgeted();
    const body = JSON.stringify({ error: { message: "Slow down.", type: "rate_limit_error" } });
    world.provider.next({ status: 429, body, headers: { "retry-after": "7" } });
    const error = await world.openStream(token, { model }).catch((thrown) => thrown);
    expect(error).toMatchObject({ status: 429, message: expect.stringContaining("Slow down.") });
    expect(error.headers.get("retry-after")).toBe("7");
    expect(await settled(token)).toMatchObject({ status: 429, costUsd: 0, estimated: false });
  });

  test("an error as the stream's first event is free", async () => {
    const token = await budgeted();
    const body =
      'event: error\ndata: {"type":"error","error":{"type":"overloaded_error","message":"Busy"}}\n\n';
    world.provider.next({ status: 200, body, headers: { "content-type": "text/event-stream" } });
    expect(await (await world.openStream(token, { model })).ended).toMatchObject({
      message: expect.stringContaining("Busy"),
    });
    expect(await settled(token)).toMatchObject({ error: "upstream_error", costUsd: 0 });
  });

  test("the key never comes back, wherever the provider echoes it", async () => {
    const token = await budgeted();
    const headers = { "x-request-id": SECRET, "x-debug": SECRET };
    world.provider.next(
      { status: 400, body: JSON.stringify({ error: { message: `Bad request with ${SECRET}` } }), headers },
      { status: 500, body: `<html>${SECRET}</html>` },
      { text: SECRET },
      { text: SECRET, chunks: 1 },
    );
    for (const stream of [false, false, false, true]) {
      const response = await world.chat(token, { model, stream });
      expect(JSON.stringify([...response.headers]) + (await response.text())).not.toContain(SECRET);
    }
  });
});

test("a silent provider's client gets keep-alives", async () => {
  world.provider.next({ fault: "stall" });
  const text = await (await world.chat(await budgeted(), { stream: true })).text();
  expect(text).toMatch(/\n\n: keep-alive\n\n[\s\S]*upstream_timeout/);
  expect(text).not.toContain("[DONE]");
});

test("an answer without usage is marked as estimated", async () => {
  const token = await budgeted();
  world.provider.next({ omitUsage: true });
  expect(await outcome(world.chat(token))).toBe("200");
  expect(await settled(token)).toMatchObject({ ...ESTIMATED, status: 200, error: null });
});

test.each([
  ["openai", "gpt-4o"],
  ["anthropic", "claude-haiku-4-5"],
  ["google", "gemini-2.5-flash"],
])("%s rejecting the vault key is not blamed on the token", async (provider, model) => {
  const key = await world.addKey(provider, world.provider, { secret: "sk-revoked-0123456789" });
  const token = await budgeted({ keyIds: [key.id] });
  expect(await outcome(world.chat(token, { model }))).toBe("502 upstream_key_rejected");
  expect(await settled(token)).toMatchObject({ costUsd: 0 });
});

test("a redirect is not followed", async () => {
  const elsewhere = await startProvider();
  world.provider.next({
    status: 307,
    body: "",
    headers: { location: `${elsewhere.url}/v1/chat/completions` },
  });
  const response = await world.chat(
    await budgeted({ keyIds: [(await world.addKey("openai", world.provider)).id] }),
  );
  expect(await outcome(response)).toBe("502 upstream_error");
  expect(response.headers.get("location")).toBeNull();
  expect(elsewhere.requests).toEqual([]);
  await elsewhere.close();
});

test("a provider that cannot be reached costs nothing", async () => {
  const gone = await startProvider();
  await gone.close();
  const token = await budgeted({ keyIds: [(await world.addKey("openai", gone)).id] });
  expect(await outcome(world.chat(token))).toBe("502 upstream_error");
  expect(await settled(token)).toMatchObject({ costUsd: 0, estimated: false });
});

import { setTimeout as sleep } from "node:timers/promises";
import { expect, test } from "vitest";
import { mintCredential } from "../../src/vault/credential";
import { awayFromMinuteEnd, errorMessage, gate, HELLO, outcome, useWorld } from "../support/world";

const world = useWorld();

test("rpm admits exactly its number from a burst, and says when to come back", async () => {
  const token = await world.makeToken({ rpm: 5, rpd: 100 });
  await awayFromMinuteEnd();
  const first = await world.chat(token);
  expect(Object.fromEntries(first.headers)).toMatchObject({
    "x-boltvault-session": token.id,
    "x-session-ratelimit-rpm-limit": "5",
    "x-session-ratelimit-rpm-remaining": "4",
    "x-session-ratelimit-rpd-limit": "100",
    "x-session-ratelimit-rpd-remaining": "99",
  });
  const burst = await Promise.all(Array.from({ length: 20 }, () => outcome(world.chat(token))));
  expect(burst.filter((result) => result === "200")).toHaveLength(4);
  expect(new Set(burst)).toEqual(new Set(["200", "429 rate_limited"]));

  const refused = await world.chat(token);
  expect(Number(refused.headers.get("retry-after"))).toSatisfy((seconds) => seconds >= 1 && seconds <= 60);
  expect(refused.headers.get("x-should-retry")).toBeNull();
  expect(refused.headers.get("x-session-ratelimit-rpd-remaining")).toBe("95");
  expect(world.provider.requests).toHaveLength(5);
});

test("rpd", async () => {
  const token = await world.makeToken({ rpd: 1 });
  expect(await outcome(world.chat(token))).toBe("200");
  expect(await outcome(world.chat(token))).toBe("429 rate_limited");
  expect(await errorMessage(world.chat(token))).toContain("1 requests a day");
  // An SDK that retried would sleep until midnight.
  const { headers } = await world.chat(token);
  expect(headers.get("x-should-retry")).toBe(Number(headers.get("retry-after")) > 60 ? "false" : null);
});

test("tpm counts the provider's own figures", async () => {
  const token = await world.makeToken({ tpm: 1000 });
  await awayFromMinuteEnd();
  const tooLong = { messages: [{ role: "user", content: "word ".repeat(2000) }] };
  expect(await errorMessage(world.chat(token, tooLong))).toContain("This request alone");
  world.provider.next({ inputTokens: 10, outputTokens: 990 });
  expect(await outcome(world.chat(token))).toBe("200");
  expect(await outcome(world.chat(token))).toBe("429 rate_limited");
});

test("concurrency frees its place as soon as a stream ends", async () => {
  const token = await world.makeToken({ concurrency: 1 });
  const { hold, open } = gate();
  world.provider.next({ hold });
  const stream = await world.openStream(token);
  expect(await outcome(world.chat(token))).toBe("429 rate_limited");
  open();
  expect(await stream.ended).toBeUndefined();
  expect(await outcome(world.chat(token))).toBe("200");
});

test("the workspace's rpm spans its tokens", async () => {
  const [one, other] = [await world.makeToken(), await world.makeToken()];
  await awayFromMinuteEnd();
  await world.admin("PATCH", "/workspace", { limits: { rpm: 1000 } });
  const { headers } = await world.chat(one);
  expect(headers.get("x-ratelimit-limit")).toBe("1000");
  await world.admin("PATCH", "/workspace", {
    limits: { rpm: 1000 - Number(headers.get("x-ratelimit-remaining")) },
  });
  expect(await errorMessage(world.chat(other))).toContain("The workspace's limit");
  await world.admin("PATCH", "/workspace", { limits: { rpm: null } });
  expect(await outcome(world.chat(other))).toBe("200");
});

test("the model list covers every model that a request names", async () => {
  const token = await world.makeToken({ models: ["gpt-4o-mini", "claude-haiku-*"] });
  const allowed = await world.chat(token, { model: "anthropic:claude-haiku-4-5" });
  expect(allowed.headers.get("x-boltvault-allowed-models")).toBe("gpt-4o-mini,claude-haiku-*");
  for (const fields of [
    { model: "gpt-4o" },
    { model: "openai:gpt-4o" },
    { model: "mystery" },
    { models: ["gpt-4o"] },
  ]) {
    expect(await outcome(world.chat(token, fields))).toBe("403 model_not_allowed");
  }
  const advisor = { type: "advisor_20260301", name: "advisor", model: "claude-opus-4-8" };
  const body = { model: "claude-haiku-4-5", max_tokens: 9, messages: HELLO, tools: [advisor] };
  expect(await outcome(world.call(token, "/api/proxy/anthropic/v1/messages", body))).toBe(
    "403 model_not_allowed",
  );
  const twice = `{"model":"gpt-4o","messages":${JSON.stringify(HELLO)},"model":"gpt-4o-mini"}`;
  expect(await outcome(world.call(token, "/api/v1/chat/completions", twice))).toBe("400 invalid_request");
  expect(world.provider.requests).toHaveLength(1);
});

test("maxOutputTokens is written into the request, in every spelling", async () => {
  const token = await world.makeToken({ maxOutputTokens: 100 });
  world.provider.always({ outputTokens: "limit" });
  for (const fields of [{}, { max_tokens: 5000 }, { max_tokens: 50, max_completion_tokens: 5000 }]) {
    const response = await world.chat(token, fields);
    expect(response.headers.get("x-boltvault-output-limit")).toBe("100");
    expect((await response.json()).usage.completion_tokens).toBeLessThanOrEqual(100);
  }
  expect((await world.chat(token, { max_tokens: 20 })).headers.get("x-boltvault-output-limit")).toBeNull();
});

test("endpoints", async () => {
  const token = await world.makeToken({ endpoints: ["models"] });
  expect(await outcome(world.chat(token))).toBe("403 endpoint_not_allowed");
  expect(await outcome(world.call(token, "/api/proxy/openai/v1/models"))).toBe("403 endpoint_not_allowed");
  expect(await outcome(world.call(token, "/api/v1/models"))).toBe("200");
  expect(await outcome(world.call(token, "/api/v1/budget"))).toBe("200");
});

test("providerTools: false refuses web search and keeps functions", async () => {
  const token = await world.makeToken({ providerTools: false });
  expect(await outcome(world.chat(token, { web_search_options: {} }))).toBe("403 endpoint_not_allowed");
  expect(await outcome(world.chat(token, { tools: [{ type: "function", function: { name: "f" } }] }))).toBe(
    "200",
  );
});

test("a token expires, and can be extended", async () => {
  const expiresAt = new Date(Date.now() + 1500);
  const token = await world.makeToken({}, { expiresAt });
  await sleep(expiresAt - Date.now() + 10);
  expect(await outcome(world.chat(token))).toBe("401 token_expired");
  expect(await world.admin("GET", `/tokens/${token.id}`)).toMatchObject({ status: "expired" });
  await world.admin("PATCH", `/tokens/${token.id}`, { expiresAt: null });
  expect(await outcome(world.chat(token))).toBe("200");
});

test("a changed limit applies to the very next request, whether tightened or lifted", async () => {
  const token = await world.makeToken();
  expect(await outcome(world.chat(token))).toBe("200");
  await world.admin("PATCH", `/tokens/${token.id}`, { limits: { models: ["gpt-4o"] } });
  expect(await outcome(world.chat(token))).toBe("403 model_not_allowed");
  await world.admin("PATCH", `/tokens/${token.id}`, { limits: { models: null } });
  expect(await outcome(world.chat(token))).toBe("200");
});

test("a missing, damaged or unknown token is a 401", async () => {
  const { token } = await world.makeToken();
  for (const wrong of ["", "sk-abc", token.slice(0, -1), mintCredential("bvt").secret, world.adminKey]) {
    expect(await outcome(world.chat({ token: wrong }))).toBe("401 invalid_token");
  }
});

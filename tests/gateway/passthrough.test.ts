import Anthropic from "@anthropic-ai/sdk";
import { GoogleGenAI } from "@google/genai";
import { expect, test } from "vitest";
import { SECRET } from "../support/admin";
import { HELLO, outcome, useWorkspace } from "../support/world";

const world = useWorkspace();
const budgets = [{ usd: 100, period: "total" }];

test("each vendor's SDK works through it, streamed, and is metered", async () => {
  const token = await world.makeToken({ budgets });
  const apiKey = token.token;
  const responses = world.openai(token, "/api/proxy/openai/v1").responses;
  const texts = [(await responses.stream({ model: "gpt-4o", input: "Hello" }).finalResponse()).output_text];
  const { messages } = new Anthropic({ apiKey, baseURL: `${world.url}/api/proxy/anthropic` });
  texts.push(
    await messages.stream({ model: "claude-haiku-4-5", max_tokens: 99, messages: HELLO }).finalText(),
  );
  const { models } = new GoogleGenAI({ apiKey, httpOptions: { baseUrl: `${world.url}/api/proxy/google` } });
  texts.push("");
  for await (const chunk of await models.generateContentStream({
    model: "gemini-2.5-flash",
    contents: "Hello",
  })) {
    texts[2] += chunk.text ?? "";
  }

  expect(texts).toEqual(Array(3).fill("Hello from the simulator."));
  const records = (await world.records(token)).reverse();
  expect(records).toMatchObject(world.provider.bill.map((line) => ({ ...line, estimated: false })));
  expect(records.every(({ costUsd }) => costUsd > 0)).toBe(true);
});

test("bytes and beta headers pass unchanged, and account headers do not pass at all", async () => {
  const body = `{ "model": "claude-haiku-4-5", "max_tokens": 9, "novel": 12345678901234567890.0,\n "messages": ${JSON.stringify(HELLO)} }`;
  const answer =
    '{"type":"message", "content":[], "stop_reason":"end_turn", "novel":1.0, "usage":{"input_tokens":1}}';
  world.provider.next({ status: 200, body: answer, headers: { "request-id": "req_1", "set-cookie": "a=b" } });
  const headers = { "anthropic-beta": "novel-2031", "openai-organization": "org-other", cookie: "c=d" };
  const response = await world.call(
    await world.makeToken(),
    "/api/proxy/anthropic/v1/messages?beta=true",
    body,
    { headers },
  );

  expect(await response.text()).toBe(answer);
  expect([response.headers.get("request-id"), response.headers.get("set-cookie")]).toEqual(["req_1", null]);
  const [sent] = world.provider.requests;
  expect(sent).toMatchObject({ path: "/v1/messages?beta=true", text: body });
  expect(sent.headers).toMatchObject({ "anthropic-beta": "novel-2031", "x-api-key": SECRET });
  for (const name of ["authorization", "cookie", "openai-organization"])
    expect(sent.headers[name]).toBeUndefined();
});

test("a token in Gemini's query is accepted and goes no further", async () => {
  const { token } = await world.makeToken();
  const path = "/v1beta/models/gemini-2.5-flash:generateContent";
  const body = { contents: [{ parts: [{ text: "Hello" }] }] };
  expect(await outcome(world.call({ token: "" }, `/api/proxy/google${path}?key=${token}`, body))).toBe("200");
  expect(world.provider.requests[0].path).toBe(path);
});

test("budgets, the model list and rates apply as on the gateway", async () => {
  const chat = async (limits) =>
    outcome(
      world.call(await world.makeToken(limits), "/api/proxy/openai/v1/chat/completions", {
        model: "gpt-4o",
        messages: HELLO,
      }),
    );
  expect(await chat({ budgets: [{ usd: 0, period: "total" }] })).toBe("402 budget_exhausted");
  expect(await chat({ models: ["gpt-4o-mini"] })).toBe("403 model_not_allowed");
  expect(await chat({ tpm: 1 })).toBe("429 rate_limited");
  expect(world.provider.requests).toEqual([]);
});

test("embeddings are charged, and lists and counts are free", async () => {
  const token = await world.makeToken({ budgets });
  const client = world.openai(token, "/api/proxy/openai/v1");
  world.provider.next({ inputTokens: 1000 });
  await client.embeddings.create({ model: "text-embedding-3-small", input: "Hello" });
  expect((await client.models.list()).data.length).toBeGreaterThan(0);
  const count = await world.call(token, "/api/proxy/anthropic/v1/messages/count_tokens", {
    model: "claude-haiku-4-5",
    messages: HELLO,
  });
  expect((await count.json()).input_tokens).toBeGreaterThan(0);
  expect((await world.records(token)).map(({ costUsd }) => costUsd)).toEqual([0, 0, 0.00002]);
});

test.each([
  ["POST", "openai/v1/files"],
  ["POST", "openai/v1/batches"],
  ["POST", "openai/v1/fine_tuning/jobs"],
  ["GET", "openai/v1/organization/admin_api_keys"],
  ["GET", "openai/v1/responses/resp_1"],
  ["DELETE", "openai/v1/models/ft-1"],
  ["GET", "openai/v1/models/..%2Ffiles"],
  ["POST", "anthropic/v1/messages/batches"],
  ["POST", "google/v1beta/cachedContents"],
  ["POST", "google/v1beta/models/gemini-2.5-flash:batchGenerateContent"],
  ["POST", "google/v1beta/tunedModels/mine:generateContent"],
])("%s %s is closed", async (method, path) => {
  const response = world.call(
    await world.makeToken(),
    `/api/proxy/${path}`,
    method === "POST" ? {} : undefined,
    { method },
  );
  expect(await outcome(response)).toBe("403 endpoint_not_allowed");
  expect(world.provider.requests).toEqual([]);
});

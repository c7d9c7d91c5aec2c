import { setTimeout as sleep } from "node:timers/promises";
import { beforeEach, describe, expect, test } from "vitest";
import { sdks } from "../support/sdks";
import { awayFromMinuteEnd, HELLO, outcome, useWorkspace } from "../support/world";

const world = useWorkspace();
beforeEach(() => world.admin("POST", "/cache/purge"));

const caching = (limits = {}) => world.makeToken({ cacheSeconds: 600, ...limits });
const control = (value) => ({ headers: { "cache-control": value } });
async function cacheOf(pending) {
  const response = await pending;
  await response.text().catch(() => {});
  return response.headers.get("x-boltvault-cache");
}

/** Each gives an answer's text, its call's arguments and its output count. */
const CLIENTS = {
  async chat({ openai: { chat } }, model, stream) {
    const request = { model, messages: HELLO };
    const { choices, usage } = await (stream
      ? chat.completions.stream({ ...request, stream_options: { include_usage: true } }).finalChatCompletion()
      : chat.completions.create(request));
    const { content, tool_calls } = choices[0].message;
    return [content, JSON.parse(tool_calls[0].function.arguments), usage.completion_tokens];
  },
  async responses({ openai: { responses } }, model, stream) {
    const request = { model, input: "Hello" };
    const { output_text, output, usage } = await (stream
      ? responses.stream(request).finalResponse()
      : responses.create(request));
    return [output_text, JSON.parse(output.at(-1).arguments), usage.output_tokens];
  },
  async messages({ anthropic: { messages } }, model, stream) {
    const request = { model, max_tokens: 1000, messages: HELLO };
    const { content, usage } = await (stream
      ? messages.stream(request).finalMessage()
      : messages.create(request));
    return [content[0].text, content[1].input, usage.output_tokens];
  },
  async gemini({ google: { models } }, model, stream) {
    const request = { model, contents: "Hello" };
    const chunks = [];
    if (stream) for await (const chunk of await models.generateContentStream(request)) chunks.push(chunk);
    else chunks.push(await models.generateContent(request));
    const parts = chunks.flatMap(({ candidates }) => candidates[0].content.parts);
    const { args } = parts.find((part) => part.functionCall).functionCall;
    return [
      parts.map(({ text }) => text ?? "").join(""),
      args,
      chunks.at(-1).usageMetadata.candidatesTokenCount,
    ];
  },
};

describe.each(Object.entries(CLIENTS))("a %s client", (_, ask) => {
  test.each(["gpt-4o", "claude-haiku-4-5", "gemini-2.5-flash"])(
    "pays once for %s's answer, whichever form comes first",
    async (model) => {
      const toolCalls = [{ name: "look_up", arguments: { city: "Oslo" } }];
      world.provider.always({ text: "안녕 🙂 there", chunks: 3, toolCalls, outputTokens: 20 });
      for (const first of [false, true]) {
        await world.admin("POST", "/cache/purge");
        const token = await caching();
        for (const stream of [first, false, true]) {
          expect(await ask(sdks(world.url, token), model, stream)).toEqual([
            "안녕 🙂 there",
            { city: "Oslo" },
            20,
          ]);
        }
        const hit = { cache: "hit", model, status: 200, costUsd: 0, inputTokens: 0, estimated: false };
        const records = await world.records(token);
        expect(records).toMatchObject([
          { ...hit, stream: true },
          { ...hit, stream: false },
          { cache: "miss" },
        ]);
        expect((await world.admin("GET", `/tokens/${token.id}`)).spentUsd).toBe(records[2].costUsd);
      }
      expect(world.provider.requests).toHaveLength(2);
    },
  );
});

test("a hit repeats the bytes and the warnings, for any token that caches and no other", async () => {
  const fields = { model: "claude-haiku-4-5", seed: 1 };
  const miss = await world.chat(await caching(), fields);
  const hit = await world.chat(await caching(), fields);
  expect(await hit.text()).toBe(await miss.text());
  expect(Object.fromEntries(hit.headers)).toMatchObject({
    "x-boltvault-cache": "hit",
    "x-boltvault-provider": "anthropic",
    "x-boltvault-warnings": "dropped:seed",
  });
  expect(Number(hit.headers.get("x-boltvault-cost"))).toBe(0);
  expect(await cacheOf(world.chat(await world.makeToken(), fields))).toBeNull();
  expect(world.provider.requests).toHaveLength(2);
});

test("whatever can change the answer makes a miss", async () => {
  const token = await caching();
  const other = await world.addKey("openai", world.provider);
  const seeded = (seed) => `{"seed":${seed},"model":"gpt-4o-mini","messages":${JSON.stringify(HELLO)}}`;
  const asks = [
    () => world.chat(token),
    () => world.chat(token, { temperature: 0 }),
    () => world.chat(token, { model: "gpt-4o" }),
    () => world.chat(token, {}, { headers: { "openai-beta": "new" } }),
    () => world.call(token, "/api/v1/chat/completions", seeded("9007199254740992")),
    () => world.call(token, "/api/v1/chat/completions", seeded("9007199254740993")),
    () => world.call(token, "/api/proxy/openai/v1/chat/completions", seeded(1)),
    () => world.call(token, "/api/v1/embeddings", { model: "text-embedding-3-small", input: "a" }),
    async () => world.chat(await caching({ maxOutputTokens: 500 })),
    async () => world.chat(await world.makeToken({ cacheSeconds: 600 }, { keyIds: [other.id] })),
  ];
  for (const expected of ["miss", "hit"]) for (const ask of asks) expect(await cacheOf(ask())).toBe(expected);
  await world.admin("POST", `/keys/${other.id}/kill`);
});

test("no-cache fetches anew and stores that, and no-store leaves the cache alone", async () => {
  const token = await caching();
  world.provider.next({ text: "one" }, { text: "two" }, { text: "three" });
  await cacheOf(world.chat(token));
  expect(await cacheOf(world.chat(token, {}, control("no-cache")))).toBe("miss");
  expect(await cacheOf(world.chat(token, {}, control("no-store")))).toBeNull();
  expect((await (await world.chat(token)).json()).choices[0].message.content).toBe("two");
});

test("an answer lasts as long as both its writer and its reader allow", async () => {
  const [brief, patient] = [await caching({ cacheSeconds: 1 }), await caching()];
  await cacheOf(world.chat(brief, { seed: 1 }));
  for (const seed of [2, 3]) await cacheOf(world.chat(patient, { seed }));
  await sleep(1050);
  expect(await cacheOf(world.chat(patient, { seed: 1 }))).toBe("miss");
  expect(await cacheOf(world.chat(patient, { seed: 2 }))).toBe("hit");
  expect(await cacheOf(world.chat(brief, { seed: 2 }))).toBe("miss");
  expect(await cacheOf(world.chat(patient, { seed: 3 }, control("max-age=1")))).toBe("miss");
});

test("errors, cut answers and answers over a megabyte are not kept", async () => {
  const token = await caching();
  const cases = [
    [{ status: 400, body: { error: { message: "No." } } }, {}],
    [{ fault: "close" }, { stream: true }],
    [{ fault: "reset" }, { stream: true }],
    [{ outputTokens: "limit" }, { max_tokens: 5 }],
    [{ outputTokens: "limit" }, { max_tokens: 5, stream: true }],
    [{ text: "x".repeat(2 ** 20), outputTokens: 5 }, {}],
  ];
  for (const [answer, fields] of cases) {
    world.provider.next(answer);
    expect(await cacheOf(world.chat(token, fields))).toBe("miss");
  }
  expect(await world.admin("GET", "/cache")).toMatchObject({ entries: 0, bytes: 0 });
});

test("a hit obeys rates, models, pause and kill, and needs no budget", async () => {
  await awayFromMinuteEnd();
  const token = await caching();
  await cacheOf(world.chat(token));
  const limited = await caching({ rpm: 1, budgets: [{ usd: 0, period: "total" }] });
  expect(await cacheOf(world.chat(limited))).toBe("hit");
  expect(await outcome(world.chat(limited))).toBe("429 rate_limited");
  await world.admin("PATCH", `/tokens/${token.id}`, { limits: { models: ["claude-*"] } });
  expect(await outcome(world.chat(token))).toBe("403 model_not_allowed");
  await world.admin("PATCH", `/tokens/${token.id}`, { limits: { models: null } });
  await world.admin("POST", `/tokens/${token.id}/pause`);
  expect(await outcome(world.chat(token))).toBe("403 token_paused");
  await world.admin("POST", `/tokens/${token.id}/kill`);
  expect(await outcome(world.chat(token))).toBe("401 token_killed");
  expect(world.provider.requests).toHaveLength(1);
});

test("turning the cache off applies to the next request", async () => {
  const token = await caching();
  await cacheOf(world.chat(token));
  await world.admin("PATCH", `/tokens/${token.id}`, { limits: { cacheSeconds: null } });
  expect(await cacheOf(world.chat(token))).toBeNull();
  expect(world.provider.requests).toHaveLength(2);
});

test.each(["gpt-4o", "claude-haiku-4-5"])("a hit from %s is a response of the token's own", async (model) => {
  const [writer, reader] = [world.openai(await caching()), world.openai(await caching())];
  world.provider.next({ text: "Remember me." });
  const first = await writer.responses.create({ model, input: "Hello" });
  const hit = await reader.responses.stream({ model, input: "Hello" }).finalResponse();
  expect(world.provider.requests).toHaveLength(1);
  await reader.responses.create({ model, input: "More", previous_response_id: hit.id });
  expect(world.provider.requests.at(-1).text).toMatch(/Hello.*Remember me\..*More/);
  await expect(
    reader.responses.create({ model, input: "More", previous_response_id: first.id }),
  ).rejects.toMatchObject({ status: 400 });
});

test("Gemini's stream as one JSON array is kept and replayed", async () => {
  const token = await caching();
  const body = { contents: [{ parts: [{ text: "Hello" }] }] };
  const ask = () => world.call(token, "/api/v1beta/models/gemini-2.5-flash:streamGenerateContent", body);
  world.provider.next({ text: "In three parts", chunks: 3 });
  await cacheOf(ask());
  expect(await (await ask()).json()).toMatchObject([
    { candidates: [{ content: { parts: [{ text: "In three parts" }] } }] },
  ]);
});

test("a purge empties the cache, and is audited", async () => {
  const token = await caching();
  await cacheOf(world.chat(token));
  const { entries, bytes } = await world.admin("GET", "/cache");
  expect([entries, bytes > 100]).toEqual([1, true]);
  expect(await world.admin("POST", "/cache/purge")).toEqual({ purged: 1 });
  expect((await world.admin("GET", "/audit")).items[0]).toMatchObject({ action: "cache.purge" });
  expect(await cacheOf(world.chat(token))).toBe("miss");
});

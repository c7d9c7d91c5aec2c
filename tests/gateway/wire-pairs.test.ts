import { once } from "node:events";
import { createServer } from "node:http";
import { setTimeout as sleep } from "node:timers/promises";
import { beforeAll, describe, expect, test } from "vitest";
import { sdks } from "../support/sdks";
import { HELLO, useWorkspace } from "../support/world";

const world = useWorkspace();

/** Each gives the text of an answer, and calls `onText` as a stream's pieces arrive. */
const CLIENTS = {
  async chat({ openai: { chat } }, model, onText) {
    const request = { model, messages: HELLO };
    if (!onText) return (await chat.completions.create(request)).choices[0].message.content;
    return chat.completions.stream(request).on("content", onText).finalContent();
  },
  async responses({ openai: { responses } }, model, onText) {
    const request = { model, input: "Hello" };
    if (!onText) return (await responses.create(request)).output_text;
    const response = await responses.stream(request).on("response.output_text.delta", onText).finalResponse();
    return response.output_text;
  },
  async messages({ anthropic: { messages } }, model, onText) {
    const request = { model, max_tokens: 1000, messages: HELLO };
    return onText
      ? messages.stream(request).on("text", onText).finalText()
      : (await messages.create(request)).content[0].text;
  },
  async gemini({ google: { models } }, model, onText) {
    const request = { model, contents: "Hello" };
    if (!onText) return (await models.generateContent(request)).text;
    let text = "";
    for await (const chunk of await models.generateContentStream(request)) {
      text += chunk.text ?? "";
      onText();
    }
    return text;
  },
};

const TARGETS = [
  ["gpt-4o", "/v1/chat/completions"],
  ["gpt-4.1", "/v1/responses"],
  ["claude-haiku-4-5", "/v1/messages"],
  ["gemini-2.5-flash", "/v1beta/models/gemini-2.5-flash:"],
];
const budgets = [{ usd: 5, period: "total" }];

beforeAll(async () => {
  await world.addKey("openai", world.provider, { models: ["gpt-4o"], wire: "chat" });
  await world.addKey("openai", world.provider, { models: ["gpt-4.1"], wire: "responses" });
});

describe.each(Object.entries(CLIENTS))("a %s client", (_, ask) => {
  test.each(TARGETS)("gets %s's answer, streamed and not, at the provider's counts", async (model, path) => {
    const token = await world.makeToken({ budgets });
    world.provider.always({ text: "안녕 🙂 there", inputTokens: 30, cacheReadTokens: 10, outputTokens: 20 });
    for (const onText of [undefined, () => {}])
      expect(await ask(sdks(world.url, token), model, onText)).toBe("안녕 🙂 there");
    expect(world.provider.requests.map((request) => request.path.slice(0, path.length))).toEqual([
      path,
      path,
    ]);
    expect(await world.records(token)).toMatchObject(
      world.provider.bill.map((line) => ({ ...line, estimated: false })),
    );
  });

  test("gets text while the provider is still writing, and an error when the token is killed", async () => {
    const killedInStream = async ([model]) => {
      const token = await world.makeToken({ budgets });
      let kill;
      const onText = () => {
        kill ??= world.admin("POST", `/tokens/${token.id}/kill`);
      };
      await expect(ask(sdks(world.url, token), model, onText)).rejects.toThrow(/killed/);
      await kill;
    };
    world.provider.always({ endless: true });
    await Promise.all(TARGETS.map(killedInStream));
  });

  test("gets a refusal as its SDK's own error", async () => {
    const token = await world.makeToken({ budgets: [{ usd: 0, period: "total" }] });
    const asked = ask(sdks(world.url, token), "claude-haiku-4-5", () => {});
    await expect(asked).rejects.toMatchObject({ status: 402, message: expect.stringContaining("budget") });
  });
});

test("a Gemini stream without alt=sse is one JSON array", async () => {
  const body = { contents: [{ parts: [{ text: "Hello" }] }] };
  const response = await world.call(
    await world.makeToken(),
    "/v1beta/models/gpt-4o:streamGenerateContent",
    body,
  );
  const parts = (await response.json()).flatMap(({ candidates }) => candidates[0].content?.parts ?? []);
  expect(parts.map(({ text }) => text).join("")).toBe("Hello from the simulator.");
});

test("beta headers reach a provider of the same wire, and no other", async () => {
  const token = await world.makeToken();
  for (const model of ["claude-haiku-4-5", "gpt-4o"]) {
    await world.call(
      token,
      "/api/v1/messages?beta=true",
      { model, max_tokens: 9, messages: HELLO },
      { headers: { "anthropic-beta": "a,b" } },
    );
  }
  expect(world.provider.requests.map(({ headers }) => headers["anthropic-beta"])).toEqual(["a,b", undefined]);
});

test("a limit meant for a larger model is lowered to the target's own", async () => {
  const body = { model: "gpt-4o", max_tokens: 128_000, messages: HELLO };
  const response = await world.call(await world.makeToken(), "/api/v1/messages", body);
  expect(response.headers.get("x-boltvault-output-limit")).toBe("16384");
  expect(world.provider.requests[0].body.max_completion_tokens).toBe(16_384);
});

test("each SDK lists and reads the token's models", async () => {
  const { openai, anthropic, google } = sdks(world.url, await world.makeToken({ models: ["gpt-4o"] }));
  expect((await openai.models.list()).data).toMatchObject([{ id: "gpt-4o", object: "model" }]);
  expect((await anthropic.models.list()).data).toMatchObject([{ id: "gpt-4o", type: "model" }]);
  expect((await google.models.list()).page).toMatchObject([
    { name: "models/gpt-4o", outputTokenLimit: 16_384 },
  ]);
  expect(await anthropic.models.retrieve("gpt-4o")).toMatchObject({ display_name: "gpt-4o" });
  expect(await google.models.get({ model: "gpt-4o" })).toMatchObject({ displayName: "gpt-4o" });
});

test.each([...TARGETS.map(([model]) => model)])(
  "both count routes count for %s, free of charge",
  async (model) => {
    const token = await world.makeToken({ budgets: [{ usd: 0, period: "total" }] });
    const { anthropic, google } = sdks(world.url, token);
    const text = "some plain words ".repeat(100);
    const counts = [
      (await anthropic.messages.countTokens({ model, messages: [{ role: "user", content: text }] }))
        .input_tokens,
      (await google.models.countTokens({ model, contents: text })).totalTokens,
    ];
    for (const count of counts) expect(count).toSatisfy((tokens) => tokens >= 300 && tokens <= 450);
    expect(world.provider.requests).toHaveLength(model === "gpt-4o" ? 0 : 2);
    expect(world.provider.bill).toEqual([]);
    expect(await world.records(token)).toMatchObject([{ costUsd: 0 }, { costUsd: 0 }]);
  },
);

test("a count that no provider made says so, and obeys the model list", async () => {
  const token = await world.makeToken({ models: ["gpt-4o"] });
  const body = { generateContentRequest: { model: "models/x", contents: [{ parts: [{ text: "Hello" }] }] } };
  const count = (model) => world.call(token, `/api/v1beta/models/${model}:countTokens`, body);
  expect((await count("gpt-4o")).headers.get("x-boltvault-warnings")).toBe("estimated:count");
  expect((await count("gemini-2.5-flash")).status).toBe(403);
});

test("text survives a provider that sends its stream byte by byte", async () => {
  const frames = [{ delta: { role: "assistant", content: "안🙂" } }, { delta: {}, finish_reason: "stop" }]
    .map((choice) => `data: ${JSON.stringify({ id: "c", choices: [{ index: 0, ...choice }] })}\n\n`)
    .join("");
  const trickle = createServer(async (_, response) => {
    for (const byte of Buffer.from(`${frames}data: [DONE]\n\n`)) {
      response.write(Buffer.of(byte));
      await sleep(byte > 0x7f ? 10 : 0);
    }
    response.end();
  }).listen(0, "127.0.0.1");
  await once(trickle, "listening");
  await world.addKey("groq", { url: `http://127.0.0.1:${trickle.address().port}` }, { models: ["trickle"] });
  const clients = sdks(world.url, await world.makeToken());
  for (const ask of Object.values(CLIENTS)) expect(await ask(clients, "trickle", () => {})).toBe("안🙂");
  trickle.close().closeAllConnections();
});

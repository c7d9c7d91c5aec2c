import { beforeAll, describe, expect, test } from "vitest";
import { hasRecordings, recording } from "../support/recordings";
import { outcome, useWorkspace } from "../support/world";

const world = useWorkspace();
const VECTOR = [0.25, -0.5, 0.125, 1];
const budgets = [{ usd: 1, period: "total" }];

beforeAll(() => world.addKey("mistral", world.provider));

describe.each(["text-embedding-3-small", "mistral-embed", "gemini-embedding-2"])("%s", (model) => {
  // With no format named, the SDK asks for base64 and decodes it.
  test.each([undefined, "float"])(
    "gives one vector an input, and is charged (format %s)",
    async (encoding_format) => {
      const token = await world.makeToken({ budgets });
      world.provider.next({ inputTokens: 1000 });
      const { data, usage } = await world
        .openai(token)
        .embeddings.create({ model, input: ["a", "b"], encoding_format });
      expect(data).toMatchObject([0, 1].map((index) => ({ index, embedding: VECTOR })));
      expect(usage.prompt_tokens).toBe(1000);
      const [record] = await world.records(token);
      expect(record).toMatchObject({ inputTokens: 1000, outputTokens: 0, estimated: false });
      expect(record.costUsd).toBeGreaterThan(0);
    },
  );
});

test("a model that reports no usage is charged an estimate", async () => {
  const token = await world.makeToken({ budgets });
  await world.openai(token).embeddings.create({ model: "gemini-embedding-001", input: "word ".repeat(800) });
  const [record] = await world.records(token);
  expect(record).toMatchObject({ estimated: true, outputTokens: 0 });
  expect(record.inputTokens).toSatisfy((tokens) => tokens >= 1000 && tokens < 1100);
});

test.each([
  [{ model: "gemini-embedding-2", input: [1, 2, 3] }, {}, "400 unsupported_content"],
  [{ model: "claude-haiku-4-5", input: "a" }, {}, "400 unsupported_content"],
  [{ model: "text-embedding-3-small" }, {}, "400 invalid_request"],
  [{ model: "text-embedding-3-small", input: "a" }, { endpoints: ["generate"] }, "403 endpoint_not_allowed"],
  [
    { model: "text-embedding-3-small", input: "a" },
    { budgets: [{ usd: 0, period: "day" }] },
    "402 budget_exhausted",
  ],
])("%j under %j is refused", async (body, limits, expected) => {
  expect(await outcome(world.call(await world.makeToken(limits), "/api/v1/embeddings", body))).toBe(expected);
  expect(world.provider.requests).toEqual([]);
});

test("a reply with no vectors is an error", async () => {
  world.provider.next({ status: 200, body: "<html>" });
  const body = { model: "mistral-embed", input: "a" };
  expect(await outcome(world.call(await world.makeToken(), "/api/v1/embeddings", body))).toBe(
    "502 upstream_error",
  );
});

test.skipIf(!hasRecordings)(
  "Gemini gets the request that its own clients send, and its real answer comes back",
  async () => {
    const real = recording("embeddings", "google-embedding-gemini-embedding-2-768");
    world.provider.next({ recording: real });
    const request = { model: "gemini-embedding-2", input: "Some text goes here", dimensions: 768 };
    const { data } = await world.openai(await world.makeToken()).embeddings.create(request);
    expect(world.provider.requests[0]).toMatchObject({ path: real.request.path, body: real.request.body });
    expect(data[0].embedding).toEqual(JSON.parse(real.response.body).embeddings[0].values.map(Math.fround));
  },
);

import { generateKeyPairSync } from "node:crypto";
import { GoogleGenAI } from "@google/genai";
import { AzureOpenAI } from "openai";
import { afterAll, beforeAll, beforeEach, expect, test } from "vitest";
import { SECRET } from "../support/admin";
import { startProvider } from "../support/provider";
import { sdks } from "../support/sdks";
import { errorMessage, HELLO, outcome, useWorkspace } from "../support/world";
import { AWS, BEDROCK_API_KEY, SERVICE_ACCOUNT, serveClouds } from "./clouds";

const TEXT = "Hello from the simulator.";
const BEDROCK_CLAUDE = "bedrock:global.anthropic.claude-haiku-4-5-20251001-v1:0";
const VERTEX_CLAUDE = "vertex:claude-haiku-4-5@20251001";
const world = useWorkspace();
const keys = {};
let cloud;

const addKey = (provider, secret) =>
  world.admin("POST", "/keys", {
    provider,
    label: provider,
    baseUrl: cloud.url,
    secret: typeof secret === "string" ? secret : JSON.stringify(secret),
  });
const budgeted = (keyList = Object.values(keys), limits = {}) =>
  world.makeToken(
    { budgets: [{ usd: 5, period: "total" }], ...limits },
    { keyIds: keyList.map(({ id }) => id) },
  );

/** The rates are the vendors' list prices, in dollars a million. */
async function expectSpendIsBill(token, input, output = 0) {
  const billed = cloud.bill.reduce(
    (sum, line) => sum + line.inputTokens * input + line.outputTokens * output,
    0,
  );
  expect(billed).toBeGreaterThan(0);
  await expect
    .poll(async () => (await world.admin("GET", `/tokens/${token.id}`)).spentUsd)
    .toBeCloseTo(billed / 1e6, 9);
}

async function joined(stream, textOf) {
  let text = "";
  for await (const chunk of await stream) text += textOf(chunk) ?? "";
  return text;
}

beforeAll(async () => {
  cloud = await startProvider({ front: serveClouds });
  keys.azure = await addKey("azure", SECRET);
  keys.claude = await addKey("azure-anthropic", SECRET);
  keys.bedrock = await addKey("bedrock", { ...AWS, region: "eu-west-1" });
  keys.vertex = await addKey("vertex", { ...SERVICE_ACCOUNT, token_uri: `${world.provider.url}/token` });
});
beforeEach(() => cloud.reset());
afterAll(() => cloud.close());

test.each([
  ["azure:gpt-4o-mini", 0.15, 0.6],
  ["azure-anthropic:claude-haiku-4-5", 1, 5],
  [BEDROCK_CLAUDE, 1, 5],
  ["bedrock:amazon.nova-pro-v1:0", 0.8, 3.2],
  ["vertex:gemini-2.5-flash", 0.3, 2.5],
  [VERTEX_CLAUDE, 1, 5],
])(
  "%s answers each vendor's SDK, whole and streamed, and spend equals the bill",
  async (model, input, output) => {
    const token = await budgeted();
    const { openai, anthropic, google } = sdks(world.url, token);
    const chat = { model, messages: HELLO };
    const message = { ...chat, max_tokens: 100 };
    const texts = [
      (await openai.chat.completions.create(chat)).choices[0].message.content,
      await joined(
        openai.chat.completions.create({ ...chat, stream: true }),
        (chunk) => chunk.choices[0]?.delta.content,
      ),
      (await openai.responses.create({ model, input: "Hello" })).output_text,
      (await anthropic.messages.create(message)).content[0].text,
      await anthropic.messages.stream(message).finalText(),
      (await google.models.generateContent({ model, contents: "Hello" })).text,
      await joined(google.models.generateContentStream({ model, contents: "Hello" }), (chunk) => chunk.text),
    ];
    expect(texts).toEqual(Array(7).fill(TEXT));
    await expectSpendIsBill(token, input, output);
    expect(world.provider.requests, "the key file's token_uri").toEqual([]);
  },
);

test.each([
  ["azure-anthropic:claude-haiku-4-5", null],
  [BEDROCK_CLAUDE, null],
  ["vertex:gemini-2.5-flash", null],
  [VERTEX_CLAUDE, null],
  ["bedrock:us.anthropic.claude-sonnet-4-6", "estimated:count"],
])("%s counts tokens, with the warning %s", async (model, warning) => {
  const reply = await world.call(await budgeted(), "/v1/messages/count_tokens", { model, messages: HELLO });
  expect((await reply.json()).input_tokens).toBeGreaterThan(0);
  expect(reply.headers.get("x-boltvault-warnings")).toBe(warning);
  expect(cloud.requests).toHaveLength(1);
});

test.each([
  ["azure:text-embedding-3-small", ["one", "two"], 0.02],
  ["vertex:gemini-embedding-001", ["one", "two"], 0.15],
  ["vertex:gemini-embedding-2", ["one"], 0.2],
  ["bedrock:amazon.titan-embed-text-v2:0", ["one"], 0.02],
])("%s embeds", async (model, input, rate) => {
  const token = await budgeted();
  const { data } = await world.openai(token).embeddings.create({ model, input });
  expect(data.map(({ embedding }) => embedding)).toEqual(input.map(() => [0.25, -0.5, 0.125, 1]));
  await expectSpendIsBill(token, rate);
});

test("a model that embeds one text a call refuses a batch", async () => {
  const body = { model: "bedrock:amazon.titan-embed-text-v2:0", input: ["one", "two"] };
  expect(await errorMessage(world.call(await budgeted(), "/v1/embeddings", body))).toContain("batch size");
});

test("Azure's SDK passes through, and the deployment in the path is the one checked and sent", async () => {
  const token = await budgeted([keys.azure], { models: ["gpt-4o-mini"] });
  const ask = (deployment, model) =>
    new AzureOpenAI({
      baseURL: `${world.url}/api/proxy/azure/openai`,
      apiKey: token.token,
      apiVersion: "2024-10-21",
      deployment,
    }).chat.completions.create({ model, messages: HELLO });
  await ask("gpt-4o-mini", "gpt-5");
  await expect(ask("gpt-5", "gpt-4o-mini")).rejects.toMatchObject({ code: "model_not_allowed" });
  expect(cloud.bill).toMatchObject([{ model: "gpt-4o-mini" }]);
  await expectSpendIsBill(token, 0.15, 0.6);
});

test("Google's SDK passes through to Vertex", async () => {
  const token = await budgeted();
  const { models } = new GoogleGenAI({
    vertexai: true,
    apiKey: token.token,
    httpOptions: { baseUrl: `${world.url}/api/proxy/vertex` },
  });
  const request = { model: "gemini-2.5-flash", contents: "Hello" };
  expect(await joined(models.generateContentStream(request), (chunk) => chunk.text)).toBe(TEXT);
  expect((await models.countTokens(request)).totalTokens).toBe(2);
  await expectSpendIsBill(token, 0.3, 2.5);
});

test.each([
  [
    "vertex/v1/projects/other/locations/us-east5/publishers/anthropic/models/claude-haiku-4-5@20251001:streamRawPredict",
    undefined,
    1,
    5,
  ],
  ["azure-anthropic/anthropic/v1/messages", "claude-haiku-4-5", 1, 5],
  ["azure/openai/v1/chat/completions", "gpt-4o-mini", 0.15, 0.6],
  ["bedrock/openai/v1/chat/completions", "openai.gpt-oss-120b-1:0", 0.15, 0.6],
])("passthrough meters %s", async (path, model, input, output) => {
  const token = await budgeted();
  expect(
    await outcome(world.call(token, `/api/proxy/${path}`, { model, messages: HELLO, max_tokens: 50 })),
  ).toBe("200");
  await expectSpendIsBill(token, input, output);
});

test.each([
  "bedrock/model/amazon.nova-pro-v1:0/converse",
  "vertex/v1/publishers/google/models/veo-3:predict",
  "azure/openai/v1/files",
])("passthrough closes %s, which it cannot meter", async (path) => {
  expect(await outcome(world.call(await budgeted(), `/api/proxy/${path}`, {}))).toBe(
    "403 endpoint_not_allowed",
  );
});

test("a Bedrock API key works in place of a signature", async () => {
  const token = await budgeted([await addKey("bedrock", `AWS_BEARER_TOKEN_BEDROCK=${BEDROCK_API_KEY}`)]);
  expect(await outcome(world.chat(token, { model: BEDROCK_CLAUDE }))).toBe("200");
});

test("the key test passes a good credential for free, and it and the gateway both tell a wrong one", async () => {
  for (const { id } of Object.values(keys))
    expect(await world.admin("POST", `/keys/${id}/test`)).toMatchObject({ ok: true });
  expect(cloud.bill).toEqual([]);
  const private_key = generateKeyPairSync("rsa", { modulusLength: 2048 }).privateKey.export({
    type: "pkcs8",
    format: "pem",
  });
  for (const [model, secret] of [
    ["azure:gpt-4o-mini", "wrong-key"],
    ["azure-anthropic:claude-haiku-4-5", "wrong-key"],
    [BEDROCK_CLAUDE, { ...AWS, region: "eu-west-1", secretAccessKey: "wrong" }],
    [VERTEX_CLAUDE, { ...SERVICE_ACCOUNT, private_key }],
  ]) {
    const key = await addKey(model.split(":")[0], secret);
    expect((await world.admin("POST", `/keys/${key.id}/test`)).message).toContain("rejected the key");
    expect(await outcome(world.chat(await budgeted([key]), { model }))).toBe("502 upstream_key_rejected");
  }
});

test.each([
  [BEDROCK_CLAUDE, () => Object.values(AWS)],
  [
    VERTEX_CLAUDE,
    ({ headers }) => [
      headers.authorization.slice(7),
      SERVICE_ACCOUNT.private_key,
      SERVICE_ACCOUNT.private_key_id,
    ],
  ],
])("%s: no part of the credential, and no token made from it, comes back", async (model, partsOf) => {
  const token = await budgeted();
  const echo = (request) => `<${partsOf(request).join("|")}>`;
  const redacted = "<[redacted]|[redacted]|[redacted]>";
  cloud.always((request) => ({ text: echo(request), chunks: 1 }));
  for (const stream of [false, true])
    expect(await (await world.chat(token, { model, stream })).text()).toContain(redacted);
  cloud.always((request) => ({
    status: 400,
    body: { message: echo(request) },
    headers: { "x-request-id": partsOf(request)[0] },
  }));
  const reply = await world.chat(token, { model });
  expect(reply.headers.get("x-request-id")).not.toBe(partsOf(cloud.requests[0])[0]);
  expect(await errorMessage(reply)).toBe(redacted);
});

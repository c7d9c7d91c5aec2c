import { expect, test } from "vitest";
import { errorMessage, outcome, useWorkspace } from "../support/world";

const world = useWorkspace();

test.each([
  ["gpt-4o-mini", "openai", "gpt-4o-mini", "/v1/chat/completions"],
  ["o3-pro", "openai", "o3-pro", "/v1/responses"],
  ["claude-haiku-4-5", "anthropic", "claude-haiku-4-5", "/v1/messages"],
  ["gemini-2.5-flash", "google", "gemini-2.5-flash", "/v1beta/models/gemini-2.5-flash:generateContent"],
  ["openai:ft:gpt-4o:acme::x1", "openai", "ft:gpt-4o:acme::x1", "/v1/chat/completions"],
  [
    "google:../../v1/files?x",
    "google",
    "../../v1/files?x",
    "/v1beta/models/..%2F..%2Fv1%2Ffiles%3Fx:generateContent",
  ],
])("%s goes to %s", async (name, provider, model, path) => {
  const response = await world.chat(await world.makeToken(), { model: name });
  expect(response.headers.get("x-boltvault-provider")).toBe(provider);
  expect(response.headers.get("x-boltvault-model")).toBe(model);
  expect(world.provider.requests.map((request) => request.path)).toEqual([path]);
});

test("a name picks its provider, and a key that lists the model wins over the name", async () => {
  const token = await world.makeToken();
  const providerOf = async (model) =>
    (await world.chat(token, { model })).headers.get("x-boltvault-provider");
  expect(await outcome(world.chat(token, { model: "deepseek-ai/DeepSeek-V3" }))).toBe("404 no_provider_key");
  for (const provider of ["nebius", "deepseek", "xai", "mistral"])
    await world.addKey(provider, world.provider);
  await world.addKey("ollama", world.provider, { models: ["gpt-oss:20b"] });

  const names = [
    "deepseek-ai/DeepSeek-V3",
    "meta-llama/Llama-3.3",
    "deepseek-chat",
    "grok-4",
    "codestral-2",
    "gpt-oss:20b",
  ];
  expect(await Promise.all(names.map(providerOf))).toEqual([
    "nebius",
    "nebius",
    "deepseek",
    "xai",
    "mistral",
    "ollama",
  ]);
  expect(await outcome(world.chat(token, { model: "mystery" }))).toBe("404 model_not_found");
  expect(await errorMessage(world.chat(token, { model: "mystery" }))).toContain("provider:model");
});

test("a key's wire overrides the client's", async () => {
  const key = await world.addKey("openai", world.provider, { wire: "responses" });
  const reply = await (await world.chat(await world.makeToken({}, { keyIds: [key.id] }))).json();
  expect(reply.choices[0].message.content).toBe("Hello from the simulator.");
  expect(world.provider.requests[0].path).toBe("/v1/responses");
});

test("a token with a list of keys reaches no other", async () => {
  const token = await world.makeToken({}, { keyIds: [world.keys.anthropic.id] });
  expect(await outcome(world.chat(token))).toBe("404 no_provider_key");
  expect(await outcome(world.chat(token, { model: "claude-haiku-4-5" }))).toBe("200");
});

test.each(["claude-haiku-4-5", "gemini-2.5-flash", "gpt-4o"])("an image reaches %s", async (model) => {
  const content = [{ type: "image_url", image_url: { url: "data:image/png;base64,iVBORw0KGgo=" } }];
  await world
    .openai(await world.makeToken())
    .chat.completions.create({ model, messages: [{ role: "user", content }] });
  expect(world.provider.requests[0].text).toMatch(/image\/png.*iVBORw0KGgo=|iVBORw0KGgo=.*image\/png/);
});

test("a setting that the target lacks is named in a header and in the record", async () => {
  const token = await world.makeToken();
  const response = await world.chat(token, { model: "claude-haiku-4-5", seed: 7 });
  expect(response.headers.get("x-boltvault-warnings")).toContain("seed");
  expect((await world.records(token))[0].warnings.join()).toContain("seed");
});

test("the model list holds what the token can use, under names that work", async () => {
  const token = await world.makeToken({ models: ["gpt-4o-mini", "claude-haiku-*", "cerebras:*"] });
  const { models } = world.openai(token);
  const ids = (await models.list()).data.map(({ id }) => id);
  expect(ids).toEqual(expect.arrayContaining(["gpt-4o-mini", "claude-haiku-4-5"]));
  expect(ids.filter((id) => !/gpt-4o-mini$|claude-haiku-/.test(id))).toEqual([]);
  for (const model of ids) expect(await outcome(world.chat(token, { model }))).toBe("200");
  expect(await models.retrieve("claude-haiku-4-5")).toMatchObject({ owned_by: "anthropic" });
  await expect(models.retrieve("gpt-4o")).rejects.toMatchObject({ status: 403 });
});

test("the token is read from each vendor's header", async () => {
  const token = await world.makeToken();
  for (const name of ["x-api-key", "api-key", "x-goog-api-key"]) {
    expect(
      await outcome(world.chat({ token: "placeholder" }, {}, { headers: { [name]: token.token } })),
    ).toBe("200");
  }
  expect(await outcome(world.call({ token: "" }, `/api/v1/budget?key=${token.token}`))).toBe(
    "401 invalid_token",
  );
});

test("CORS is open on the gateway and nowhere else", async () => {
  const headers = {
    origin: "https://example.com",
    "access-control-request-headers": "authorization,x-stainless-os",
  };
  const preflight = await fetch(`${world.url}/api/v1/chat/completions`, { method: "OPTIONS", headers });
  expect(preflight.headers.get("access-control-allow-origin")).toBe("*");
  expect(preflight.headers.get("access-control-allow-headers")).toBe("authorization,x-stainless-os");
  for (const path of ["/api/admin/tokens", "/api/trpc/tokens.list", "/api/health", "/api/nothing"]) {
    for (const method of ["GET", "OPTIONS"]) {
      const response = await fetch(world.url + path, { method, headers });
      expect(response.headers.get("access-control-allow-origin"), `${method} ${path}`).toBeNull();
    }
  }
});

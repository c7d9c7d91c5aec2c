import { describe, expect, it } from "vitest";
import type { Demand, WireName } from "../../src/wire/metering";
import { open, refusal, sent, target } from "./harness";

const PIXELS = "A".repeat(10_000);
const user = (...content: object[]) => [{ role: "user", content }];

describe("the demand", () => {
  it.each<[WireName, object, Partial<Demand>]>([
    [
      "chat",
      {},
      { outputLimit: undefined, answers: 1, opaqueInput: false, providerTools: [], otherModels: [] },
    ],
    ["chat", { max_tokens: 5, max_completion_tokens: 900 }, { outputLimit: 900 }],
    ["chat", { max_tokens: 5, n_predict: 700, max_new_tokens: 6 }, { outputLimit: 700 }],
    ["chat", { n: 2, best_of: 9 }, { answers: 9 }],
    ["chat", { models: ["openai/o1-pro"], preset: "p" }, { otherModels: ["openai/o1-pro", "@preset/p"] }],
    ["chat", { plugins: [{ id: "web" }] }, { providerTools: ["web_search"] }],
    ["chat", { web_search_options: {} }, { providerTools: ["web_search"] }],
    [
      "chat",
      { tools: [{ type: "function" }, { type: "custom" }, { type: "x", parameters: { model: "big" } }] },
      { providerTools: ["x"], otherModels: ["big"] },
    ],
    [
      "chat",
      { modalities: ["text", "audio"], service_tier: "priority" },
      { mediaOutput: true, serviceTier: "priority" },
    ],
    ["chat", { messages: user({ type: "file", file: { file_id: "f" } }) }, { opaqueInput: true }],
    [
      "chat",
      { messages: user({ type: "image_url", image_url: { url: "data:application/pdf;base64,AA" } }) },
      { opaqueInput: true },
    ],
    [
      "responses",
      { max_output_tokens: 50, background: true },
      { outputLimit: 50, leastOutputLimit: 16, background: true },
    ],
    ["responses", { previous_response_id: "r" }, { opaqueInput: true }],
    ["responses", { conversation: { id: "c" } }, { opaqueInput: true }],
    [
      "responses",
      { input: undefined, prompt: { id: "p" } },
      { opaqueInput: true, providerTools: ["stored_prompt"] },
    ],
    ["responses", { input: [{ id: "msg_1" }] }, { opaqueInput: true }],
    ["responses", { input: [{ type: "reasoning", id: "rs_1" }] }, { opaqueInput: true }],
    ["responses", { input: [{ type: "reasoning", encrypted_content: "e" }] }, { opaqueInput: false }],
    [
      "responses",
      {
        tools: [
          { type: "apply_patch" },
          { type: "shell" },
          { type: "namespace", tools: [{ type: "custom" }] },
        ],
      },
      { providerTools: [] },
    ],
    [
      "responses",
      { tools: [{ type: "shell", environment: { type: "container_auto" } }] },
      { providerTools: ["shell"] },
    ],
    [
      "responses",
      { input: [{ type: "additional_tools", tools: [{ type: "image_generation", model: "gpt-image-2" }] }] },
      { providerTools: ["image_generation"], otherModels: ["gpt-image-2"], mediaOutput: true },
    ],
    ["messages", { max_tokens: 0 }, { outputLimit: 0, leastOutputLimit: 0 }],
    ["messages", { thinking: { type: "enabled", budget_tokens: 2000 } }, { leastOutputLimit: 1025 }],
    [
      "messages",
      { fallbacks: [{ model: "claude-opus-5", max_tokens: 9000, speed: "fast" }] },
      { otherModels: ["claude-opus-5"], outputLimit: 9000, serviceTier: "fast" },
    ],
    ["messages", { fallbacks: "default" }, { otherModels: ["fallbacks/default"] }],
    [
      "messages",
      { tools: [{ type: "bash_20250124" }, { name: "f" }, { type: "advisor_20260301", model: "big" }] },
      { providerTools: ["advisor_20260301"], otherModels: ["big"] },
    ],
    [
      "messages",
      {
        messages: [
          {
            role: "system",
            content: [{ type: "tool_addition", tool: { definition: { type: "web_search_20260209" } } }],
          },
        ],
      },
      { providerTools: ["web_search_20260209"] },
    ],
    ["messages", { mcp_servers: [{ name: "s" }] }, { providerTools: ["mcp"] }],
    ["messages", { thread: { type: "continue" } }, { opaqueInput: true }],
    [
      "messages",
      { system: [{ type: "text", cache_control: { ttl: "1h" } }], cache_control: {} },
      { cacheWrite: "hour" },
    ],
    [
      "messages",
      { messages: user({ type: "tool_result", content: [{ type: "document", source: { type: "url" } }] }) },
      { opaqueInput: true },
    ],
    [
      "gemini",
      { generation_config: { max_output_tokens: "900", maxOutputTokens: 5, candidate_count: "3" } },
      { outputLimit: 900, answers: 3 },
    ],
    [
      "gemini",
      { generation_config: {}, generationConfig: { maxOutputTokens: 5 } },
      { outputLimit: undefined },
    ],
    [
      "gemini",
      { cached_content: "c", service_tier: "PRIORITY" },
      { opaqueInput: true, serviceTier: "priority" },
    ],
    [
      "gemini",
      { tools: { google_search: {}, function_declarations: [] } },
      { providerTools: ["google_search"] },
    ],
    ["gemini", { contents: { parts: { file_data: { file_uri: "u" } } } }, { opaqueInput: true }],
    ["gemini", { generationConfig: { responseModalities: ["IMAGE"] } }, { mediaOutput: true }],
  ])("of %s sees %j", (wire, fields, expected) => {
    expect(open(wire, fields).demand).toMatchObject(expected);
  });

  it("sees a search that the model's name switches on", () => {
    const online = target("chat", "openai/gpt-4o:online", "openrouter");
    expect(open("chat", {}, online).demand.providerTools).toEqual(["web_search"]);
  });

  it.each<[WireName, object]>([
    [
      "chat",
      { messages: user({ type: "image_url", image_url: { url: `data:image/png;base64,${PIXELS}` } }) },
    ],
    ["responses", { input: user({ type: "input_image", image_url: `data:image/png;base64,${PIXELS}` }) }],
    ["messages", { messages: user({ type: "image", source: { type: "base64", data: PIXELS } }) }],
    ["gemini", { contents: [{ parts: [{ inline_data: { mime_type: "image/png", data: PIXELS } }] }] }],
  ])("of %s counts an image, and not its bytes", (wire, fields) => {
    const { images, textBytes, opaqueInput } = open(wire, fields).demand;
    expect({ images, opaqueInput }).toEqual({ images: 1, opaqueInput: false });
    expect(textBytes).toBeLessThan(200);
  });

  it("counts the bytes of text that only looks like an image", () => {
    const messages = user({ type: "text", text: `data:image/png;base64,${PIXELS}` });
    expect(open("chat", { messages }).demand.textBytes).toBeGreaterThan(PIXELS.length);
  });
});

it.each<[WireName, object, string]>([
  ["chat", { model: "" }, "model"],
  ["chat", { messages: "Hello" }, "messages"],
  ["chat", { stream: "true" }, "stream"],
  ["chat", { max_tokens: "100000" }, "max_tokens"],
  ["chat", { n_predict: -1 }, "n_predict"],
  ["chat", { n: 1.5 }, "`n`"],
  ["chat", { Model: "o1-pro" }, "Model"],
  ["chat", { max_toKenſ: 9 }, "max_tokens"],
  ["chat", { stream_options: { Include_Usage: false } }, "Include_Usage"],
  ["chat", { tools: [{ type: "function", TYPE: "web_search" }] }, "TYPE"],
  ["responses", { input: undefined }, "input"],
  ["messages", { max_tokens: -1 }, "max_tokens"],
  ["gemini", { contents: "Hello" }, "contents"],
  ["gemini", { GenerationConfig: {} }, "GenerationConfig"],
  ["gemini", { generationConfig: { maxOutputTokens: "lots" } }, "maxOutputTokens"],
])("a %s request with %j is refused", (wire, fields, named) => {
  expect(() => open(wire, fields)).toThrow(refusal("invalid_request", named));
});

describe("a same-wire body", () => {
  it("is untouched but for the model", () => {
    const text =
      '{"seed": 12345678901234567890, "model":"openai:gpt-4o", "messages": [], "new": {"2":1,"1":2}}';
    expect(open("chat", text).body().toString()).toBe(text.replace("openai:", ""));
  });

  it.each<[string, string, object, number | undefined, object]>([
    ["openai", "gpt-4o", {}, 50, { max_completion_tokens: 50 }],
    ["openai", "gpt-4o", { max_tokens: 20 }, 50, { max_tokens: 20 }],
    [
      "openai",
      "gpt-4o",
      { max_tokens: 90, max_completion_tokens: 80 },
      50,
      { max_tokens: 50, max_completion_tokens: 50 },
    ],
    ["openai", "gpt-5", { max_tokens: 20 }, undefined, { max_completion_tokens: 20 }],
    ["ollama", "qwen3", { max_completion_tokens: 1 }, undefined, { max_tokens: 1 }],
    ["dashscope", "qwen3.7-plus", {}, 50, { max_completion_tokens: 50 }],
    ["dashscope", "qwen-plus", {}, 50, { max_tokens: 50 }],
    [
      "dashscope",
      "qwen3.5-flash",
      { max_tokens: 400, thinking_budget: 9000 },
      undefined,
      { max_completion_tokens: 400, thinking_budget: 300 },
    ],
    ["together", "m", { max_new_tokens: 1 }, undefined, { max_new_tokens: 1, max_tokens: 1 }],
    [
      "openrouter",
      "m",
      { reasoning: { max_tokens: 9000 } },
      4000,
      { max_tokens: 4000, reasoning: { max_tokens: 3000 } },
    ],
    [
      "openai",
      "gpt-4o",
      { stream: true, stream_options: { include_usage: false, a: 1 } },
      undefined,
      { stream: true, stream_options: { include_usage: true, a: 1 } },
    ],
    ["mistral", "m", { stream: true }, undefined, { stream: true }],
  ])("for %s %s with %j and limit %s is bounded and metered", (provider, model, fields, limit, expected) => {
    const exchange = open("chat", { messages: [], ...fields }, target("chat", model, provider));
    expect(sent(exchange, limit)).toEqual({ model, messages: [], ...expected });
  });

  it("has Claude's thinking budget and fallbacks lowered with its limit", () => {
    const thinking = { type: "enabled", budget_tokens: 30_000 };
    const exchange = open("messages", {
      max_tokens: 64_000,
      thinking,
      fallbacks: [{ model: "m", thinking }],
    });
    const lowered = { max_tokens: 2000, thinking: { type: "enabled", budget_tokens: 1500 } };
    expect(sent(exchange, 2000)).toMatchObject({ ...lowered, fallbacks: [lowered] });
    expect(sent(exchange, 1025).thinking.budget_tokens).toBe(1024);
  });

  it("has Gemini's limit lowered in the client's spelling, and names no second model", () => {
    const generation_config = { max_output_tokens: "9000", thinking_config: { thinking_budget: 8000 } };
    expect(sent(open("gemini", { contents: [], model: "models/big", generation_config }), 4000)).toEqual({
      contents: [],
      model: "models/gemini-3.5-flash",
      generation_config: { max_output_tokens: 4000, thinking_config: { thinking_budget: 3000 } },
    });
    expect(sent(open("gemini"), 10).generationConfig).toEqual({ maxOutputTokens: 10 });
  });
});

it("a count request holds the input and no setting that the endpoint rejects", () => {
  const fields = { stream: true, temperature: 1 };
  expect(open("chat").countRequest()).toBeUndefined();
  expect(open("responses", fields).countRequest()).toEqual({ model: "gpt-5.4", input: "Hello" });
  expect(open("responses", { prompt: { id: "p" } }).countRequest()).toBeUndefined();
  expect(open("messages", { ...fields, messages: [] }).countRequest()).toEqual({
    model: "claude-haiku-4-5",
    messages: [],
  });
  expect(open("gemini", { contents: [] }).countRequest()).toEqual({
    generateContentRequest: { model: "models/gemini-3.5-flash", contents: [] },
  });
});

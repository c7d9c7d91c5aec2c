import { describe, expect, it } from "vitest";
import { CONVERSATION, PNG, SCHEMA } from "./conversation";
import { converseDepartures } from "./converse-rules";
import { HELLO, open, refusal, sent, target, WIRES } from "./harness";
import { toolLoop } from "./tool-loop";

const CLAUDE = target("converse");
const NOVA = target("converse", "us.amazon.nova-2-lite-v1:0");
const LLAMA = target("converse", "us.meta.llama3-3-70b-instruct-v1:0");
const PROFILE = target("converse", "arn:aws:bedrock:us-east-1:123456789012:application-inference-profile/a1");

const IMAGE = { image: { format: "png", source: { bytes: PNG } } };
const POINT = { cachePoint: { type: "default" } };
const asking = (...content: object[]) => ({ messages: [{ role: "user", content }] });

it("a conversation goes whole, and names neither its model nor its stream", () => {
  const exchange = open("chat", CONVERSATION, CLAUDE);
  expect(sent(exchange)).toEqual({
    system: [{ text: "Be brief." }],
    messages: [
      { role: "user", content: [{ text: "Where?" }, IMAGE] },
      {
        role: "assistant",
        content: [
          { text: "Looking." },
          { toolUse: { toolUseId: "a", name: "weather", input: { city: "Oslo" } } },
          { toolUse: { toolUseId: "b", name: "clock", input: {} } },
        ],
      },
      {
        role: "user",
        content: [
          { toolResult: { toolUseId: "a", content: [{ text: "Rain" }] } },
          { toolResult: { toolUseId: "b", content: [{ text: "Noon" }] } },
        ],
      },
    ],
    toolConfig: {
      tools: [
        { toolSpec: { name: "weather", inputSchema: { json: SCHEMA } } },
        { toolSpec: { name: "clock", inputSchema: { json: { type: "object", properties: {} } } } },
      ],
      toolChoice: { any: {} },
    },
    inferenceConfig: { maxTokens: 500 },
  });
  expect(exchange.warnings).toEqual([]);
  expect(exchange.demand).toMatchObject({ images: 1, outputLimit: 500, cacheWrite: "none" });
});

describe.each([CLAUDE, NOVA, LLAMA, PROFILE])("$model", (to) => {
  it.each(WIRES)("gets a valid tool loop with its image from %s", (client) => {
    const exchange = open(client, toolLoop(client, { images: [`data:image/png;base64,${PNG}`] }), to);
    expect(converseDepartures(sent(exchange))).toEqual([]);
    expect(exchange.body().toString()).toContain(JSON.stringify(IMAGE));
    expect(exchange.demand.images).toBe(1);
  });

  it("has its output limit lowered or set, and never raised", () => {
    expect(sent(open("chat", { temperature: 0 }, to), 200).inferenceConfig).toEqual({
      maxTokens: 200,
      temperature: 0,
    });
    expect(sent(open("chat", { max_tokens: 300 }, to), 200).inferenceConfig.maxTokens).toBe(200);
    expect(sent(open("chat", { max_tokens: 100 }, to), 200).inferenceConfig.maxTokens).toBe(100);
  });
});

it("Claude gets its own limit, since Bedrock's default would cut it short", () => {
  expect(sent(open("chat", {}, CLAUDE)).inferenceConfig).toEqual({ maxTokens: 64_000 });
});

describe("reasoning", () => {
  it.each([
    [CLAUDE.model, { thinking: { type: "enabled", budget_tokens: 2048 } }],
    [
      "global.anthropic.claude-opus-4-7",
      { thinking: { type: "adaptive", display: "summarized" }, output_config: { effort: "low" } },
    ],
    [NOVA.model, { reasoningConfig: { type: "enabled", maxReasoningEffort: "low" } }],
    ["openai.gpt-oss-120b-1:0", { reasoning_effort: "low" }],
    [LLAMA.model, undefined],
  ])("is asked of %s in its own words", (model, fields) => {
    const exchange = open("chat", { reasoning_effort: "low" }, target("converse", model));
    expect(sent(exchange).additionalModelRequestFields).toEqual(fields);
    expect(exchange.warnings).toEqual(fields ? [] : ["dropped:reasoning"]);
  });

  it("keeps its budget under a lowered limit", () => {
    const exchange = open("chat", { reasoning_effort: "high" }, CLAUDE);
    expect(exchange.demand.leastOutputLimit).toBe(1025);
    expect(sent(exchange, 2000).additionalModelRequestFields.thinking.budget_tokens).toBe(1500);
    expect(sent(exchange, 1025).additionalModelRequestFields.thinking.budget_tokens).toBe(1024);
  });

  it("is off in a tool loop that Claude did not open", () => {
    const exchange = open("chat", { ...toolLoop("chat"), reasoning_effort: "low" }, CLAUDE);
    expect(sent(exchange).additionalModelRequestFields).toBeUndefined();
    expect(exchange.warnings).toEqual(["dropped:reasoning"]);
  });
});

describe("a cache mark", () => {
  const marked = asking({ type: "text", text: "Hello", cache_control: { type: "ephemeral", ttl: "1h" } });

  it.each([
    [CLAUDE, [{ cachePoint: { type: "default", ttl: "1h" } }], "hour", []],
    [NOVA, [POINT], "short", ["changed:cache_control"]],
    [LLAMA, [], "none", ["dropped:cache_control"]],
  ])("goes as $model can take it", (to, points, cacheWrite, warnings) => {
    const exchange = open("messages", marked, to);
    expect(sent(exchange).messages[0].content).toEqual([{ text: "Hello" }, ...points]);
    expect([exchange.demand.cacheWrite, exchange.warnings]).toEqual([cacheWrite, warnings]);
  });

  it("for the whole prompt goes at its end", () => {
    const exchange = open("messages", { cache_control: { type: "ephemeral" } }, CLAUDE);
    expect(sent(exchange).messages[0].content).toEqual([{ text: "Hello" }, POINT]);
  });
});

it("a schema is enforced where it can be, and else asked for", () => {
  const fields = { response_format: { type: "json_schema", json_schema: { name: "place", schema: SCHEMA } } };
  const { name, schema } = sent(open("chat", fields, CLAUDE)).outputConfig.textFormat.structure.jsonSchema;
  expect([name, JSON.parse(schema)]).toEqual(["place", SCHEMA]);
  const asked = open("chat", fields, LLAMA);
  expect(sent(asked).system[0].text).toContain(JSON.stringify(SCHEMA));
  expect(asked.warnings).toEqual(["changed:response_format"]);
});

it("with a tool choice of none, no tool is offered and earlier calls are told in words", () => {
  const exchange = open("chat", { ...CONVERSATION, tool_choice: "none" }, CLAUDE);
  expect(converseDepartures(sent(exchange))).toEqual([]);
  expect(exchange.body().toString()).toMatch(/weather.*Oslo.*Rain.*Noon/);
  expect(exchange.warnings).toEqual(["dropped:tools", "changed:tool_history"]);
});

it("documents get names that Bedrock takes, and a turn of them gets text", () => {
  const file = {
    type: "file",
    file: { filename: "q3_räkning.pdf", file_data: "data:application/pdf;base64,JVBERi0x" },
  };
  const exchange = open("chat", asking(file, file), CLAUDE);
  expect(converseDepartures(sent(exchange))).toEqual([]);
  expect(sent(exchange).messages[0].content).toHaveLength(3);
  expect(exchange.demand.opaqueInput).toBe(true);
});

it("a prefill goes to Claude, and is followed by a user turn elsewhere", () => {
  const fields = { messages: [HELLO, { role: "assistant", content: "Well, " }] };
  expect(sent(open("chat", fields, CLAUDE)).messages.at(-1).content).toEqual([{ text: "Well," }]);
  expect(open("chat", fields, LLAMA).warnings).toEqual(["changed:turn_order"]);
});

it("each setting that is left out or altered is named", () => {
  const fields = { ...CONVERSATION, seed: 1, temperature: 1.5, parallel_tool_calls: false };
  expect(open("chat", fields, LLAMA).warnings.toSorted()).toEqual([
    "changed:temperature",
    "dropped:parallel_tool_calls",
    "dropped:seed",
    "dropped:tool_choice",
  ]);
});

it.each([
  ["by URL", { type: "image_url", image_url: { url: "https://example.com/a.png" } }],
  ["image/heic", { type: "image_url", image_url: { url: "data:image/heic;base64,AAAA" } }],
  ["audio", { type: "input_audio", input_audio: { format: "wav", data: "AAAA" } }],
])("media that Converse cannot take is refused: %s", (words, part) => {
  expect(() => open("chat", asking(part), CLAUDE)).toThrow(refusal("unsupported_content", words));
});

/** Faults that users of other gateways met, on every pair of wires where each can occur. */

import { describe, expect, it } from "vitest";
import { costOf } from "../../src/pricing/cost";
import { toPrice } from "../../src/pricing/rates";
import type { WireName } from "../../src/wire/metering";
import { PNG, SCHEMA } from "./conversation";
import { CROSSINGS, HELLO, open, relay, sent, sse, target, WIRES } from "./harness";
import { madeAnswer } from "./made-answer";
import { eventsOf, type Parsed, recordedAnswer } from "./recorded-answer";
import { openFor, receive } from "./sdk-reader";
import { claudeBlock, claudeStream, geminiChunk } from "./streams";
import { nextRequest, toolLoop } from "./tool-loop";

const except = (wire: WireName) => WIRES.filter((other) => other !== wire);
const PLACEHOLDER = btoa("skip_thought_signature_validator");
const TWO_CALLS = {
  pieces: ["On it."],
  calls: [
    { name: "f", input: { x: 1 } },
    { name: "g", input: { y: 2 } },
  ],
  usage: { input: 20, cached: 0, output: 533, reasoning: 382 },
};

/** How each client learns of an ending, and its words for a call and for the output limit. */
const ENDINGS: Record<WireName, { of(last: Parsed): string; calls: string; limit: string }> = {
  chat: { of: ({ choices }) => choices[0].finish_reason, calls: "tool_calls", limit: "length" },
  responses: {
    of: ({ status, incomplete_details }) => incomplete_details?.reason ?? status,
    calls: "completed",
    limit: "max_output_tokens",
  },
  messages: { of: ({ stop_reason }) => stop_reason, calls: "tool_use", limit: "max_tokens" },
  gemini: { of: ({ candidates }) => candidates[0].finishReason, calls: "STOP", limit: "MAX_TOKENS" },
};

describe.each(CROSSINGS)("from %s to %s", (client, provider) => {
  const to = target(provider);

  it("text and then two streamed calls arrive in order, and end as calls", async () => {
    const received = await receive(client, to, madeAnswer[provider](TWO_CALLS).frames);
    expect(recordedAnswer[client](received)).toMatchObject({ text: "On it.", calls: TWO_CALLS.calls });
    expect(ENDINGS[client].of(received.at(-1))).toBe(ENDINGS[client].calls);
  });

  it("a schema keeps its references and constraints", () => {
    const schema = { ...SCHEMA, properties: { a: { $ref: "#/$defs/a" } }, $defs: { a: SCHEMA } };
    const written = { $schema: "https://json-schema.org/draft/2020-12/schema", ...schema };
    const [tool] = sent(open(client, toolLoop(client, { schema: written }), to)).tools;
    const { parameters, input_schema, parametersJsonSchema } =
      tool.function ?? tool.functionDeclarations?.[0] ?? tool;
    expect(provider === "gemini" ? parametersJsonSchema : (parameters ?? input_schema)).toEqual(schema);
  });

  it("a circular schema arrives", () => {
    const next = { $ref: "#/$defs/a" };
    const schema = { type: "object", properties: { next }, $defs: { a: { items: next } } };
    expect(
      open(client, toolLoop(client, { schema }), to)
        .body()
        .toString()
        .match(/#\/\$defs\/a/g),
    ).toHaveLength(4);
  });

  it("every image of a tool result arrives, with a clean media type", () => {
    const images = [
      `data:image/png;base64,${PNG}`,
      "data:image/WEBP;charset=utf-8;base64,UklG",
      "https://example.com/a.jpg",
    ];
    const exchange = open(client, toolLoop(client, { images }), to);
    expect(exchange.body().toString()).toMatch(
      /image\/png.{8,12}iVBOR.*image\/webp(;base64,|","data":")UklG.*example.com\/a.jpg/,
    );
  });
});

it.each(except("chat"))("calls from %s have the Chat indexes 0 and 1 after a text block", (provider) => {
  const stream = relay(openFor("chat", target(provider), true), ...madeAnswer[provider](TWO_CALLS).frames);
  const pieces = eventsOf(stream).flatMap(({ choices }) => choices[0]?.delta.tool_calls ?? []);
  expect(pieces.filter(({ id }) => id).map(({ index }) => index)).toEqual([0, 1]);
});

it.each(except("responses"))("a lone error from %s after status 200 is response.failed", (provider) => {
  const error = sse({ type: "error", error: { message: "Overloaded", code: 503 } });
  const events = eventsOf(relay(openFor("responses", target(provider), true), error));
  expect(events.at(-1)).toMatchObject({
    type: "response.failed",
    response: { error: { message: "Overloaded" } },
  });
});

it.each(except("chat"))("two calls from %s are one Chat assistant message", (client) => {
  expect(sent(open(client, toolLoop(client), target("chat"))).messages).toMatchObject([
    HELLO,
    { role: "assistant", tool_calls: [{ function: { name: "weather" } }, { function: { name: "clock" } }] },
    { role: "tool" },
    { role: "tool" },
  ]);
});

it.each(except("responses"))(
  "a Responses custom tool goes to %s as a function, and comes back",
  (provider) => {
    const history = { type: "custom_tool_call", call_id: "a", name: "patch", input: "*** Old" };
    const output = { type: "custom_tool_call_output", call_id: "a", output: "Applied" };
    const fields = { tools: [{ type: "custom", name: "patch" }], input: [HELLO, history, output] };
    const exchange = open("responses", fields, target(provider));
    expect(exchange.body().toString()).toMatch(/input\\?":\\?"\*\*\* Old.*Applied/);
    expect(exchange.body().toString()).not.toContain("custom");
    const { reply } = madeAnswer[provider]({
      ...TWO_CALLS,
      calls: [{ name: "patch", input: { input: "*** New" } }],
    });
    expect(JSON.parse(exchange.reply(JSON.stringify(reply))).output.at(-1)).toMatchObject({
      type: "custom_tool_call",
      name: "patch",
      input: "*** New",
    });
  },
);

describe.each(except("gemini"))("from %s to Gemini", (client) => {
  const to = target("gemini");

  it("MAX_TOKENS with no parts is the output limit, streamed or not", async () => {
    const cut = { candidates: [{ content: { role: "model" }, finishReason: "MAX_TOKENS" }] };
    for (const answer of [JSON.stringify(cut), [sse(cut)]]) {
      expect(ENDINGS[client].of((await receive(client, to, answer))[0])).toBe(ENDINGS[client].limit);
    }
  });

  it("two results are one turn of named responses, after a call with the placeholder signature", () => {
    const [, calls, responses, ...rest] = sent(open(client, toolLoop(client), to)).contents;
    expect(calls.parts.map((part: Parsed) => part.thoughtSignature)).toEqual([PLACEHOLDER, undefined]);
    expect(responses.parts).toMatchObject([
      { functionResponse: { name: "weather" } },
      { functionResponse: { name: "clock" } },
    ]);
    expect(rest).toEqual([]);
  });

  it("thoughts are counted inside the output", async () => {
    const [{ usage }] = await receive(client, to, madeAnswer.gemini(TWO_CALLS).frames);
    expect(usage.completion_tokens ?? usage.output_tokens).toBe(533);
    expect(Object.values(usage.completion_tokens_details ?? usage.output_tokens_details)).toEqual([382]);
  });
});

const signedPart = { functionCall: { id: "a", name: "f", args: {} }, thoughtSignature: "SIGNED" };
const reasoning = { type: "reasoning", id: "rs_1", encrypted_content: "SIGNED" };
const functionCall = { type: "function_call", call_id: "a", name: "f", arguments: "{}" };
const use = { type: "tool_use", id: "a", name: "f", input: {} };
const thinking = { type: "thinking", thinking: "Hm", signature: "SIGNED" };
const redacted = { type: "redacted_thinking", data: "SIGNED TOO" };
const summary = [{ type: "summary_text", text: "Hm" }];

describe.each<[WireName, string[], object]>([
  [
    "gemini",
    [sse(geminiChunk([{ text: "Hm", thought: true }, signedPart], "STOP"))],
    { contents: [{}, { parts: [signedPart] }, {}] },
  ],
  [
    "messages",
    claudeStream("tool_use", claudeBlock(0, thinking), claudeBlock(1, redacted), claudeBlock(2, use)),
    { messages: [{}, { content: [thinking, redacted, use] }, {}] },
  ],
  [
    "responses",
    [sse({ type: "response.completed", response: { output: [{ ...reasoning, summary }, functionCall] } })],
    { input: [{}, reasoning, functionCall, { call_id: "a" }] },
  ],
])("a signature from %s", (provider, frames, expected) => {
  describe.each(except(provider))("through a %s client that keeps only standard fields", (client) => {
    const next = async () => nextRequest[client](await receive(client, target(provider), frames));

    it("is back in its place", async () => {
      expect(sent(open(client, await next(), target(provider)))).toMatchObject(expected);
    });

    it("reaches no other provider, and neither does its thinking", async () => {
      for (const other of [
        ...except(provider).map((wire) => target(wire)),
        target(provider, undefined, "another"),
      ]) {
        expect(
          open(client, await next(), other)
            .body()
            .toString(),
        ).not.toMatch(/SIGNED|__bvs_|BvSigned|"Hm"/);
      }
    });
  });
});

describe.each(WIRES)("for a %s client, Anthropic's usage", (client) => {
  const price = toPrice({ input_mtok: 3, cache_write_mtok: 3.75, output_mtok: 15 });
  const counts = { input_tokens: 3, cache_creation_input_tokens: 12_304, output_tokens: 550 };

  it.each([
    ["split by lifetime", { ephemeral_5m_input_tokens: 12_304, ephemeral_1h_input_tokens: 0 }],
    ["with no split", undefined],
    ["with a split of zeros", { ephemeral_5m_input_tokens: 0, ephemeral_1h_input_tokens: 0 }],
  ])("costs $0.054399 for a cache write %s", (_, cache_creation) => {
    const exchange = openFor(client, target("messages"), false);
    exchange.reply(JSON.stringify({ content: [], usage: { ...counts, cache_creation } }));
    const { usage } = exchange.reading;
    expect(usage && costOf(usage, price, () => undefined)).toBe(54_399_000);
  });
});

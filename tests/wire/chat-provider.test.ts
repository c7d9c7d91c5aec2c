/** No other wire has a client half, so Chat's provider half is driven through its codec here. */

import { expect, it } from "vitest";
import type { AnswerEvent } from "../../src/wire/canonical";
import { decodeRequest } from "../../src/wire/chat/decode-request";
import { encodeRequest } from "../../src/wire/chat/encode-request";
import { fitPrompt } from "../../src/wire/fit-prompt";
import { Meter } from "../../src/wire/meter";
import { SseSplitter } from "../../src/wire/sse";
import { ToolNames } from "../../src/wire/tool-names";
import { Warnings } from "../../src/wire/warnings";
import { CONVERSATION, call, result, SCHEMA } from "./conversation";
import { HELLO, sse, target } from "./harness";
import { chatChunk } from "./streams";

function encode(fields: object, model: string, provider: string) {
  const warnings = new Warnings();
  const to = target("chat", model, provider);
  const prompt = decodeRequest(JSON.parse(JSON.stringify(fields)), false, warnings);
  const body = encodeRequest(fitPrompt(prompt, to, new ToolNames(prompt.tools), warnings), to, warnings);
  return { body: JSON.parse(JSON.stringify(body)), warnings: warnings.list };
}

function decode(...deltas: object[]): AnswerEvent[] {
  const meter = new Meter(target("chat", "m", "together"), true);
  const frames = new SseSplitter().push(sse(...deltas.map((delta) => chatChunk(delta)), "[DONE]"));
  return frames.flatMap((frame) => meter.readFrame(frame).events).slice(1, -1);
}

it("a reasoning model gets its own limit field, and no setting that it rejects", () => {
  const fields = { messages: [HELLO], max_tokens: 9, temperature: 0, stop: "x", reasoning_effort: "none" };
  expect(encode(fields, "gpt-5-mini", "openai")).toEqual({
    body: { model: "gpt-5-mini", messages: [HELLO], max_completion_tokens: 9, reasoning_effort: "minimal" },
    warnings: ["changed:reasoning", "dropped:temperature", "dropped:stop"],
  });
});

it.each([
  ["xai", "grok-4.3", { temperature: 0 }, ["dropped:presence_penalty", "dropped:stop"]],
  ["xai", "grok-4.20-non-reasoning", { temperature: 0, presence_penalty: 1, stop: ["x"] }, []],
  ["moonshot", "kimi-k2.6", { stop: ["x"] }, ["dropped:temperature", "dropped:presence_penalty"]],
])("%s gets no setting that %s rejects", (provider, model, kept, warnings) => {
  const fields = { messages: [HELLO], temperature: 0, presence_penalty: 1, stop: "x" };
  expect(encode(fields, model, provider)).toEqual({ body: { model, messages: [HELLO], ...kept }, warnings });
});

it("Mistral gets ids of nine characters, and an assistant turn before a tool's image", () => {
  const image = { type: "image_url", image_url: { url: "https://example.com/a.png" } };
  const messages = [
    HELLO,
    { role: "assistant", tool_calls: [call("toolu_1", "f")] },
    result("toolu_1", [image]),
  ];
  expect(encode({ messages }, "mistral-large", "mistral").body.messages.slice(1)).toMatchObject([
    { tool_calls: [{ id: "call00000" }] },
    { role: "tool", tool_call_id: "call00000" },
    { role: "assistant" },
    { role: "user", content: [{ type: "text" }, image] },
  ]);
});

it("DeepSeek gets its reasoning field, no thinking beside a forced tool, and JSON mode for a schema", () => {
  const response_format = { type: "json_schema", json_schema: { schema: SCHEMA } };
  const { body } = encode({ ...CONVERSATION, response_format }, "deepseek-v4-flash", "deepseek");
  expect(body).toMatchObject({ thinking: { type: "disabled" }, response_format: { type: "json_object" } });
  expect(body.messages[0].content).toContain(JSON.stringify(SCHEMA));
  expect(body.messages[2]).toMatchObject({ reasoning_content: "", tool_calls: [{ id: "a" }, { id: "b" }] });
});

it("thinking in tags is set apart from the text at every split point", () => {
  const text = "\n<think>a < b</think>Use <think> tags";
  for (let at = 0; at <= text.length; at++) {
    const events = decode({ content: text.slice(0, at) }, { content: text.slice(at) });
    const joined = (type: string) =>
      events.map((event) => (event.type === type && "text" in event ? event.text : "")).join("");
    expect([joined("thinking"), joined("text")]).toEqual(["a < b", "Use <think> tags"]);
  }
});

it("a later delta with an empty id or name continues its call, and a new id starts another", () => {
  const delta = (id: string, name: string, text: string) => ({
    tool_calls: [{ index: 3, ...call(id, name, text) }],
  });
  expect(decode(delta("a", "f", "{"), delta("", "", "}"), delta("b", "g", ""))).toEqual([
    { type: "tool_call", index: 0, id: "a", name: "f" },
    { type: "tool_arguments", index: 0, text: "{" },
    { type: "tool_arguments", index: 0, text: "}" },
    { type: "tool_call", index: 1, id: "b", name: "g" },
  ]);
});

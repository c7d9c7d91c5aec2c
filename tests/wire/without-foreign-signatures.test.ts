import { describe, expect, it } from "vitest";
import { openExchange } from "../../src/wire/exchange";
import type { WireName } from "../../src/wire/metering";
import { PLACEHOLDER_SIGNATURE, packSignature } from "../../src/wire/signature";
import { hasRecordings } from "../support/recordings";
import { call, result } from "./conversation";
import { clientRequest, HELLO, open, sent, target, WIRES } from "./harness";
import { recordedReplies } from "./recorded-replies";
import { contentOf } from "./request-content";

function moved(wire: WireName, fields: object | string, to = target(wire)) {
  return openExchange({ ...clientRequest(wire, fields, to), foreignTurns: Infinity }, to);
}

describe("Claude", () => {
  const thoughts = [
    { type: "thinking", thinking: "Hmm.", signature: "native" },
    { type: "redacted_thinking", data: "native" },
  ];
  const thinking = { type: "enabled", budget_tokens: 1024 };

  it("loses earlier thinking, and thinks afresh on a new question", () => {
    const said = { type: "text", text: "Hi" };
    const fields = {
      thinking,
      messages: [HELLO, { role: "assistant", content: [...thoughts, said] }, HELLO],
    };
    const exchange = moved("messages", fields);
    expect(sent(exchange)).toMatchObject({ thinking, messages: [HELLO, { content: [said] }, HELLO] });
    expect(exchange.warnings).toEqual(["dropped:thinking"]);
    expect(sent(open("messages", fields))).toMatchObject(fields);
  });

  it("ends a tool loop without a budget, and leaves a call's arguments alone", () => {
    const use = { type: "tool_use", id: "a", name: "quote", input: { content: thoughts } };
    const results = { role: "user", content: [{ type: "tool_result", tool_use_id: "a" }] };
    const exchange = moved("messages", {
      thinking,
      context_management: { edits: [{ type: "clear_thinking_20251015" }] },
      messages: [HELLO, { role: "assistant", content: [...thoughts, use] }, results],
    });
    expect(sent(exchange)).toEqual({
      model: "claude-haiku-4-5",
      max_tokens: 1000,
      messages: [HELLO, { role: "assistant", content: [use] }, results],
    });
    expect(exchange.warnings).toEqual(["dropped:thinking", "dropped:reasoning"]);
  });
});

describe("Responses", () => {
  it("loses reasoning, and the ids that would lead the provider to look for it", () => {
    const called = { type: "function_call", call_id: "a", name: "clock", arguments: "{}" };
    const reasoning = { type: "reasoning", id: "rs_1", summary: [], encrypted_content: "native" };
    const input = [HELLO, reasoning, { type: "item_reference", id: "rs_2" }, { ...called, id: "fc_1" }];
    const exchange = moved("responses", { input });
    expect(sent(exchange).input).toEqual([HELLO, called]);
    expect(exchange.warnings).toEqual(["dropped:thinking", "dropped:input.id"]);
  });

  it("loses another key's reasoning that came packed, from a client on another wire", () => {
    const signature = packSignature({ issuer: "openai/responses", value: "sealed", itemId: "rs_1" });
    const content = [
      { type: "thinking", thinking: "", signature },
      { type: "text", text: "Hi" },
    ];
    const fields = { messages: [HELLO, { role: "assistant", content }, HELLO] };
    expect(open("messages", fields, target("responses")).body().toString()).toContain("sealed");
    const exchange = moved("messages", fields, target("responses"));
    expect(exchange.body().toString()).not.toMatch(/sealed|rs_1/);
    expect(exchange.warnings).toEqual(["dropped:thinking"]);
  });
});

describe("Gemini", () => {
  const functionCall = { name: "clock" };
  const partsSent = (parts: object[], model?: string) =>
    sent(moved("gemini", { contents: [{ role: "model", parts }] }, target("gemini", model))).contents[0]
      .parts;

  it("gets the placeholder on a call, and no part that held only a signature", () => {
    const parts = [{ text: "Hmm.", thought: true }, { text: "Looking." }, { functionCall }, { text: "" }, {}];
    expect(partsSent(parts.map((part) => ({ ...part, thoughtSignature: "native" })))).toEqual([
      { text: "Looking." },
      { functionCall, thoughtSignature: PLACEHOLDER_SIGNATURE },
    ]);
  });

  it("from version 3 gets it on a first call that was never signed", () => {
    const parts = [{ functionCall }, { functionCall }];
    expect(partsSent(parts)).toEqual([
      { functionCall, thoughtSignature: PLACEHOLDER_SIGNATURE },
      { functionCall },
    ]);
    expect(partsSent(parts, "gemini-2.5-flash")).toEqual(parts);
  });
});

it("Chat loses OpenRouter's reasoning details, and keeps a long integer", () => {
  const said = { role: "assistant", tool_calls: [call("a", "clock")] };
  const messages = [HELLO, { ...said, reasoning_details: [{ data: "native" }] }, result("a", "ok")];
  const exchange = moved(
    "chat",
    `{"model":"m","seed":12345678901234567891,"messages":${JSON.stringify(messages)}}`,
  );
  expect(sent(exchange).messages[1]).toEqual(said);
  expect(exchange.body().toString()).toContain("12345678901234567891");
  expect(exchange.warnings).toEqual(["dropped:thinking"]);
});

it("a conversation with no signature passes byte for byte", () => {
  const body = '{ "model": "gpt-5.4", "input": [ { "role": "user", "content": "signature" } ] }';
  const exchange = moved("responses", body);
  expect([exchange.body().toString(), exchange.warnings]).toEqual([body, []]);
});

describe.skipIf(!hasRecordings).each(WIRES)("recorded requests on %s", (wire) => {
  const SIGNATURE = /"(?:signature|thought_?signature|encrypted_content)":"([^"]{60,})"/gi;
  /** A search result or a compaction is content, which cannot be left out. */
  const SEALED_CONTENT = /"type":"(compaction|\w+_tool_result)"/;

  it("keep all that was said, and no signature", () => {
    const signed = recordedReplies(wire)
      .map(({ request }) => JSON.stringify(request ?? {}))
      .filter((text) => text.match(SIGNATURE) && !SEALED_CONTENT.test(text));
    expect(signed).not.toEqual([]);
    for (const text of signed) {
      const exchange = moved(wire, JSON.parse(text));
      expect(exchange.body().toString().match(SIGNATURE)).toBeNull();
      expect(contentOf(sent(exchange)).said).toEqual(contentOf(JSON.parse(text)).said);
      expect(exchange.warnings).toContain("dropped:thinking");
    }
  });
});

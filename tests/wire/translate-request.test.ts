import { describe, expect, it } from "vitest";
import type { WireName } from "../../src/wire/metering";
import { CONVERSATION, call, PNG, result, SCHEMA, tool } from "./conversation";
import { HELLO, open, refusal, sent, target } from "./harness";

const OTHER_WIRES: WireName[] = ["responses", "messages", "gemini"];
const to = (wire: WireName, fields: object, model?: string) => open("chat", fields, target(wire, model));
const text = (value: string) => ({ type: "text", text: value });
const saying = (part: object) => ({ messages: [{ role: "user", content: [part] }] });
const schemaFormat = (schema: object) => ({
  response_format: { type: "json_schema", json_schema: { name: "n", schema } },
});

describe("a Chat conversation", () => {
  it("becomes this Messages body", () => {
    const exchange = to("messages", CONVERSATION);
    expect(sent(exchange)).toEqual({
      model: "claude-haiku-4-5",
      max_tokens: 500,
      system: [text("Be brief.")],
      messages: [
        {
          role: "user",
          content: [
            text("Where?"),
            { type: "image", source: { type: "base64", media_type: "image/png", data: PNG } },
          ],
        },
        {
          role: "assistant",
          content: [
            text("Looking."),
            { type: "tool_use", id: "a", name: "weather", input: { city: "Oslo" } },
            { type: "tool_use", id: "b", name: "clock", input: {} },
          ],
        },
        {
          role: "user",
          content: [
            { type: "tool_result", tool_use_id: "a", content: [text("Rain")] },
            { type: "tool_result", tool_use_id: "b", content: [text("Noon")] },
          ],
        },
      ],
      tools: [
        { name: "weather", input_schema: SCHEMA },
        { name: "clock", input_schema: { type: "object", properties: {} } },
      ],
      tool_choice: { type: "any" },
      stream: true,
    });
    expect(exchange.warnings).toEqual([]);
    expect(exchange.demand).toMatchObject({ images: 1, outputLimit: 500 });
  });

  it("becomes this Gemini body, with the placeholder on another provider's call", () => {
    const thoughtSignature = btoa("skip_thought_signature_validator");
    expect(sent(to("gemini", CONVERSATION))).toEqual({
      systemInstruction: { parts: [{ text: "Be brief." }] },
      contents: [
        { role: "user", parts: [{ text: "Where?" }, { inlineData: { mimeType: "image/png", data: PNG } }] },
        {
          role: "model",
          parts: [
            { text: "Looking." },
            { functionCall: { id: "a", name: "weather", args: { city: "Oslo" } }, thoughtSignature },
            { functionCall: { id: "b", name: "clock", args: {} } },
          ],
        },
        {
          role: "user",
          parts: [
            { functionResponse: { id: "a", name: "weather", response: { output: "Rain" } } },
            { functionResponse: { id: "b", name: "clock", response: { output: "Noon" } } },
          ],
        },
      ],
      tools: [
        {
          functionDeclarations: [
            { name: "weather", parametersJsonSchema: SCHEMA },
            { name: "clock", parametersJsonSchema: { type: "object", properties: {} } },
          ],
        },
      ],
      toolConfig: { functionCallingConfig: { mode: "ANY" } },
      generationConfig: { maxOutputTokens: 500 },
    });
  });

  it("becomes this Responses body", () => {
    expect(sent(to("responses", CONVERSATION))).toEqual({
      model: "gpt-5.4",
      input: [
        { type: "message", role: "system", content: "Be brief." },
        {
          type: "message",
          role: "user",
          content: [
            { type: "input_text", text: "Where?" },
            { type: "input_image", image_url: `data:image/png;base64,${PNG}`, detail: "auto" },
          ],
        },
        { type: "message", role: "assistant", content: "Looking." },
        { type: "function_call", call_id: "a", name: "weather", arguments: '{"city":"Oslo"}' },
        { type: "function_call", call_id: "b", name: "clock", arguments: "{}" },
        { type: "function_call_output", call_id: "a", output: "Rain" },
        { type: "function_call_output", call_id: "b", output: "Noon" },
      ],
      tools: [
        { type: "function", name: "weather", parameters: SCHEMA, strict: false },
        { type: "function", name: "clock", parameters: { type: "object", properties: {} }, strict: false },
      ],
      tool_choice: "required",
      max_output_tokens: 500,
      store: false,
      include: ["reasoning.encrypted_content"],
      stream: true,
    });
  });
});

describe.each(OTHER_WIRES)("on the way to %s", (wire) => {
  it.each([
    [{ n: 2 }, "`n`"],
    [{ web_search_options: {} }, "web_search_options"],
    [{ tools: [{ type: "browser_search" }] }, "browser_search"],
    [{ tools: [tool("f", { type: "string" })] }, "`f`"],
    [saying({ type: "hologram" }), "hologram"],
    [saying({ type: "file", file: { file_id: "f" } }), "file_id"],
  ])("%j is refused by name", (fields, named) => {
    expect(() => to(wire, fields)).toThrow(refusal("unsupported_content", named));
  });

  it.each([
    [{ messages: [] }, "messages"],
    [{ messages: [{ role: "user", content: 5 }] }, "messages[0].content"],
    [{ messages: [HELLO, result("lost", "")] }, "lost"],
    [{ temperature: "hot" }, "temperature"],
    [saying({ type: "image_url", image_url: { url: "file:///a.png" } }), "image_url.url"],
  ])("%j is malformed", (fields, named) => {
    expect(() => to(wire, fields)).toThrow(refusal("invalid_request", named));
  });

  it("settings with no counterpart are named, in text that is safe for a header", () => {
    const { warnings } = to(wire, {
      "né\r\nw": 1,
      logit_bias: { 1: 2 },
      presence_penalty: 1,
      frequency_penalty: 0,
      user: null,
    });
    expect(warnings).toEqual(["dropped:n___w", "dropped:logit_bias", "dropped:presence_penalty"]);
  });

  it("thinking that it did not sign is left out", () => {
    const exchange = to(wire, {
      messages: [HELLO, { role: "assistant", content: "Hi", reasoning_content: "Hmm" }, HELLO],
    });
    expect(exchange.body().toString()).not.toContain("Hmm");
    expect(exchange.warnings).toEqual(["dropped:thinking"]);
  });

  it("ids that are repeated or invalid are replaced, in calls and results alike", () => {
    const loop = (id: string) => [{ role: "assistant", tool_calls: [call(id, "f")] }, result(id, "ok")];
    const body = to(wire, {
      messages: [HELLO, ...loop("call_0"), ...loop("call_0"), ...loop("a.b:1")],
    })
      .body()
      .toString();
    expect(body.match(/call_0|call\d+|a\.b/g)).toEqual([
      "call_0",
      "call_0",
      "call00001",
      "call00001",
      "call00002",
      "call00002",
    ]);
  });

  it("a long integer in arguments keeps its digits", () => {
    const tool_calls = [call("a", "f", '{"id":1234567890123456789}')];
    const messages = [HELLO, { role: "assistant", tool_calls }, result("a", "ok")];
    expect(to(wire, { messages }).body().toString()).toContain(":1234567890123456789}");
  });

  it("a circular schema arrives", () => {
    const schema = {
      type: "object",
      properties: { next: { $ref: "#/$defs/a" } },
      $defs: { a: { items: { $ref: "#/$defs/a" } } },
    };
    expect(
      to(wire, { tools: [tool("f", schema)], ...schemaFormat(schema) })
        .body()
        .toString()
        .match(/#\/\$defs\/a/g),
    ).toHaveLength(4);
  });

  it("both images of a tool result arrive, with clean media types", () => {
    const images = ["data:image/WEBP;charset=utf-8;base64,UklG", "https://example.com/a.jpg?v=1"];
    const content = images.map((url) => ({ type: "image_url", image_url: { url } }));
    const exchange = to(wire, {
      messages: [HELLO, { role: "assistant", tool_calls: [call("a", "f")] }, result("a", content)],
    });
    expect(exchange.body().toString()).toMatch(/image\/webp(;base64,|","data":")UklG.*example.com\/a.jpg/);
  });

  it("a PDF arrives, and counts as input of unknown size", () => {
    const exchange = to(wire, saying({ type: "file", file: { file_data: "JVBERi0x" } }));
    expect(exchange.body().toString()).toMatch(/application\/pdf.{1,12}JVBERi0x/);
    expect(exchange.demand.opaqueInput).toBe(true);
  });
});

describe("a model's own rules", () => {
  const unsignedLoop = [HELLO, { role: "assistant", tool_calls: [call("a", "f")] }, result("a", "ok")];
  const marked = (ttl?: string) => ({ ...text("x"), cache_control: { type: "ephemeral", ttl } });

  it.each<[WireName, string, object, object, string[]]>([
    ["messages", "claude-haiku-4-5", {}, { max_tokens: 64_000 }, []],
    [
      "messages",
      "claude-haiku-4-5",
      { temperature: 1.6, top_p: 0.5 },
      { temperature: 1, top_p: undefined },
      ["dropped:top_p", "changed:temperature"],
    ],
    [
      "messages",
      "claude-sonnet-4-20250514",
      { temperature: 0, top_p: 0.5 },
      { temperature: 0, top_p: 0.5 },
      [],
    ],
    ["messages", "claude-opus-4-7", { temperature: 0 }, { temperature: undefined }, ["dropped:temperature"]],
    [
      "messages",
      "claude-sonnet-5",
      { reasoning_effort: "high" },
      { thinking: { type: "adaptive", display: "summarized" }, output_config: { effort: "high" } },
      [],
    ],
    [
      "messages",
      "claude-haiku-4-5",
      { reasoning_effort: "high", max_tokens: 4000 },
      { thinking: { type: "enabled", budget_tokens: 3000 } },
      ["changed:reasoning"],
    ],
    [
      "messages",
      "claude-haiku-4-5",
      { reasoning_effort: "low", max_tokens: 1024 },
      { thinking: undefined },
      ["dropped:reasoning"],
    ],
    [
      "messages",
      "claude-haiku-4-5",
      { reasoning_effort: "low", messages: unsignedLoop },
      { thinking: undefined },
      ["dropped:reasoning"],
    ],
    [
      "messages",
      "claude-haiku-4-5",
      { tools: [tool("f")], parallel_tool_calls: false },
      { tool_choice: { type: "auto", disable_parallel_tool_use: true } },
      [],
    ],
    [
      "messages",
      "claude-haiku-4-5",
      { tools: Array.from({ length: 21 }, (_, n) => ({ function: { name: `f${n}`, strict: true } })) },
      {},
      ["dropped:strict"],
    ],
    [
      "messages",
      "claude-haiku-4-5",
      schemaFormat({ type: "object", properties: { minimum: { type: "number", minimum: 1 } } }),
      {
        output_config: {
          format: {
            type: "json_schema",
            schema: {
              type: "object",
              additionalProperties: false,
              properties: { minimum: { type: "number", description: 'Must also satisfy: {"minimum":1}' } },
            },
          },
        },
      },
      ["changed:schema"],
    ],
    [
      "messages",
      "claude-haiku-4-5",
      { response_format: { type: "json_object" } },
      { system: [text(expect.stringContaining("JSON"))] },
      ["changed:response_format"],
    ],
    [
      "messages",
      "claude-haiku-4-5",
      { messages: [{ role: "user", content: [marked(), marked("1h"), marked(), marked(), marked()] }] },
      { messages: [{ role: "user", content: [text("x"), marked("1h"), marked(), marked(), marked()] }] },
      ["dropped:cache_control"],
    ],
    [
      "messages",
      "claude-haiku-4-5",
      { messages: [HELLO, { role: "assistant", content: " " }, { role: "developer", content: "Now" }] },
      { messages: [{ role: "user", content: [text("Hello"), text("<system>\nNow\n</system>")] }] },
      ["changed:system_turn"],
    ],
    [
      "messages",
      "claude-opus-5",
      { messages: [{ role: "assistant", content: "Hi" }] },
      { messages: ["user", "assistant", "user"].map((role) => expect.objectContaining({ role })) },
      ["changed:turn_order"],
    ],
    [
      "gemini",
      "gemini-2.5-flash",
      { reasoning_effort: "none" },
      { generationConfig: { thinkingConfig: { thinkingBudget: 0 } } },
      [],
    ],
    [
      "gemini",
      "gemini-3.1-pro-preview",
      { reasoning_effort: "minimal" },
      { generationConfig: { thinkingConfig: { thinkingLevel: "LOW", includeThoughts: true } } },
      ["changed:reasoning"],
    ],
    [
      "gemini",
      "gemini-2.5-flash",
      { stop: [..."abcdef"] },
      { generationConfig: { stopSequences: [..."abcde"] } },
      ["dropped:stop"],
    ],
    [
      "gemini",
      "gemini-2.5-flash",
      schemaFormat({ $schema: "s", items: { $ref: "#", title: "t" } }),
      {
        generationConfig: {
          responseMimeType: "application/json",
          responseJsonSchema: { items: { anyOf: [{ $ref: "#" }], title: "t" } },
        },
      },
      [],
    ],
    [
      "responses",
      "gpt-5-codex",
      { temperature: 0, stop: "x", max_tokens: 1 },
      { temperature: undefined, max_output_tokens: 16 },
      ["dropped:temperature", "dropped:stop", "changed:max_tokens"],
    ],
    [
      "responses",
      "gpt-5-pro",
      { reasoning_effort: "low" },
      { reasoning: { effort: "high", summary: "auto" } },
      ["changed:reasoning"],
    ],
  ])("are met on %s for %s, case %#", (wire, model, fields, expected, warnings) => {
    const exchange = to(wire, fields, model);
    const body = sent(exchange);
    expect(Object.fromEntries(Object.keys(expected).map((key) => [key, body[key]]))).toEqual(expected);
    expect(exchange.warnings).toEqual(warnings);
  });

  it("refuse media that the wire has no place for", () => {
    const audio = saying({ type: "input_audio", input_audio: { data: "AAAA", format: "wav" } });
    const untyped = saying({ type: "image_url", image_url: { url: "https://example.com/photo" } });
    expect(() => to("messages", audio)).toThrow(refusal("unsupported_content", "audio/wav"));
    expect(() => to("gemini", untyped)).toThrow(refusal("unsupported_content", "media type"));
  });
});

import { describe, expect, it } from "vitest";
import type { WireName } from "../../src/wire/metering";
import type { Target } from "../../src/wire/target";
import { result, tool } from "./conversation";
import { chatCompletion, HELLO, open, refusal, relay, sent, sse, target, WIRES } from "./harness";
import { claudeBlock, claudeStream, geminiChunk } from "./streams";

async function streamed(wire: WireName, frames: string[], fields: object = {}) {
  const { choices } = await chatCompletion(
    relay(open("chat", { stream: true, ...fields }, target(wire)), ...frames),
  );
  return choices[0];
}

function replied(wire: WireName, reply: object | string, fields: object = {}) {
  const text = typeof reply === "string" ? reply : JSON.stringify(reply);
  return JSON.parse(open("chat", fields, target(wire)).reply(text)).choices[0];
}

const use = (id: string, name: string, input: object = {}) => ({ type: "tool_use", id, name, input });

it("Claude's calls are numbered from 0 after a text block, and one with no arguments has {}", async () => {
  const frames = claudeStream(
    "tool_use",
    claudeBlock(0, { type: "text", text: "On it." }),
    claudeBlock(
      1,
      use("a", "f"),
      ...['{"x"', ":1}"].map((partial_json) => ({ type: "input_json_delta", partial_json })),
    ),
    claudeBlock(2, use("b", "g"), { type: "input_json_delta", partial_json: "" }),
  );
  expect(await streamed("messages", frames)).toMatchObject({
    finish_reason: "tool_calls",
    message: {
      content: "On it.",
      tool_calls: [
        { id: "a", function: { arguments: '{"x":1}' } },
        { id: "b", function: { arguments: "{}" } },
      ],
    },
  });
});

it("Gemini's calls get ids, and finish as tool_calls though it says STOP", async () => {
  const part = { functionCall: { name: "f", args: {} } };
  const choice = await streamed("gemini", [
    sse(geminiChunk([part, part]), geminiChunk([{ text: "" }], "STOP")),
  ]);
  expect(choice?.finish_reason).toBe("tool_calls");
  expect(new Set(choice?.message.tool_calls?.map(({ id }) => id)).size).toBe(2);
});

it("arguments that Vertex streams by path are put together", async () => {
  const pieces = [
    { name: "f", willContinue: true },
    { partialArgs: [{ jsonPath: "$.to[0].city", stringValue: "Bos" }], willContinue: true },
    {
      partialArgs: [
        { jsonPath: "$.to[0].city", stringValue: "ton" },
        { jsonPath: "$.__proto__.n", numberValue: 0 },
      ],
    },
  ];
  const frames = [
    ...pieces.map((functionCall) => sse(geminiChunk([{ functionCall }]))),
    sse(geminiChunk([], "STOP")),
  ];
  expect((await streamed("gemini", frames))?.message.tool_calls).toMatchObject([
    { function: { arguments: '{"to":[{"city":"Boston"}],"__proto__":{"n":0}}' } },
  ]);
});

it.each<[WireName, object, object]>([
  [
    "gemini",
    { candidates: [{ content: {}, finishReason: "MAX_TOKENS" }] },
    { finish_reason: "length", message: { content: "" } },
  ],
  ["gemini", { promptFeedback: { blockReason: "OTHER" } }, { finish_reason: "content_filter" }],
  [
    "gemini",
    geminiChunk([{ text: "Hm", thought: true }, { text: "Hi" }], "STOP"),
    { message: { content: "Hi", reasoning_content: "Hm" } },
  ],
  [
    "gemini",
    geminiChunk([{ inlineData: { mimeType: "image/png", data: "AA" } }], "STOP"),
    { message: { images: [{ image_url: { url: "data:image/png;base64,AA" } }] } },
  ],
  [
    "messages",
    { content: [], stop_reason: "refusal", stop_details: { explanation: "No." } },
    { finish_reason: "content_filter", message: { refusal: "No." } },
  ],
  [
    "responses",
    { output: [], status: "incomplete", incomplete_details: { reason: "max_output_tokens" } },
    { finish_reason: "length" },
  ],
  [
    "responses",
    { output: [{ type: "message", content: [{ type: "refusal", refusal: "No." }] }] },
    { finish_reason: "stop", message: { content: null, refusal: "No." } },
  ],
])("the %s reply %j keeps its meaning", (wire, reply, expected) => {
  expect(replied(wire, reply)).toMatchObject(expected);
});

it("an answer that the provider calls faulty is an error, except on its own wire", async () => {
  const faulty = geminiChunk([], "MALFORMED_FUNCTION_CALL");
  expect(() => replied("gemini", faulty)).toThrow(refusal("upstream_error", "MALFORMED_FUNCTION_CALL"));
  await expect(streamed("gemini", [sse(faulty)])).rejects.toThrow("MALFORMED_FUNCTION_CALL");
  expect(open("gemini").reply(JSON.stringify(faulty))).toBe(JSON.stringify(faulty));
});

it("content that Chat cannot express is named", () => {
  const exchange = open("chat", {}, target("messages"));
  exchange.reply(JSON.stringify({ content: [{ type: "server_tool_use" }] }));
  expect(exchange.warnings).toEqual(["dropped:reply.server_tool_use"]);
});

it("a long integer in a call keeps its digits", () => {
  const reply = '{"content":[{"type":"tool_use","id":"a","name":"f","input":{"id":1234567890123456789}}]}';
  expect(replied("messages", reply).message.tool_calls[0].function.arguments).toBe(
    '{"id":1234567890123456789}',
  );
});

it("renamed tools stay distinct, and get their names back", () => {
  const names = ["files.read", "files_read", "x".repeat(70), "x".repeat(71)];
  const fields = { tools: names.map((name) => tool(name)) };
  const renamed: string[] = sent(open("chat", fields, target("messages"))).tools.map(
    ({ name }: { name: string }) => name,
  );
  expect(new Set(renamed.filter((name) => /^[\w-]{1,64}$/.test(name))).size).toBe(4);
  const { message } = replied("messages", { content: renamed.map((name) => use(name, name)) }, fields);
  expect(message.tool_calls).toMatchObject(names.map((name) => ({ function: { name } })));
});

it("a custom tool goes as a function, and its call comes back as free text", () => {
  const tools = [{ type: "custom", custom: { name: "patch" } }];
  const block = use("a", "patch", { input: "*** Begin" });
  const { message } = replied("messages", { content: [block] }, { tools });
  expect(message.tool_calls).toEqual([
    { id: "a", type: "custom", custom: { name: "patch", input: "*** Begin" } },
  ]);
  const next = sent(
    open("chat", { tools, messages: [HELLO, message, result("a", "ok")] }, target("messages")),
  );
  expect(next.messages[1].content).toEqual([block]);
});

describe("a signature, through a client that keeps only standard fields,", () => {
  const reasoning = { type: "reasoning", id: "rs_1", summary: [], encrypted_content: "SIGNED" };
  const functionCall = { type: "function_call", call_id: "a", name: "f", arguments: "{}" };
  const signedPart = { functionCall: { id: "a", name: "f", args: {} }, thoughtSignature: "SIGNED" };
  const answers: [WireName, string[], object][] = [
    ["gemini", [sse(geminiChunk([signedPart], "STOP"))], { contents: [{}, { parts: [signedPart] }, {}] }],
    [
      "messages",
      claudeStream(
        "tool_use",
        claudeBlock(
          0,
          { type: "thinking" },
          { type: "thinking_delta", thinking: "Hm" },
          { type: "signature_delta", signature: "SIGNED" },
        ),
        claudeBlock(1, { type: "thinking", thinking: "", signature: "BARE" }),
        claudeBlock(2, { type: "redacted_thinking", data: "HIDDEN" }),
        claudeBlock(3, use("a", "f")),
      ),
      {
        thinking: { type: "enabled" },
        messages: [
          {},
          {
            content: [
              { thinking: "Hm", signature: "SIGNED" },
              { thinking: "", signature: "BARE" },
              { data: "HIDDEN" },
              use("a", "f"),
            ],
          },
          {},
        ],
      },
    ],
    [
      "responses",
      [sse({ type: "response.completed", response: { output: [reasoning, functionCall] } })],
      { input: [{}, reasoning, functionCall, { call_id: "a" }] },
    ],
  ];

  describe.each(answers)("from %s", (wire, frames, expected) => {
    async function nextTurn(to: Target) {
      const tool_calls = (await streamed(wire, frames))?.message.tool_calls ?? [];
      const messages = [
        HELLO,
        { role: "assistant", tool_calls },
        ...tool_calls.map(({ id }) => result(id, "ok")),
      ];
      return open("chat", { messages, reasoning_effort: "low" }, to);
    }

    it("is back in its place", async () => {
      expect(sent(await nextTurn(target(wire)))).toMatchObject(expected);
    });

    it("reaches no other provider", async () => {
      const others = WIRES.filter((other) => other !== wire).map((other) => target(other));
      for (const other of [...others, target(wire, undefined, "another")]) {
        const body = (await nextTurn(other)).body().toString();
        expect(body).not.toMatch(/SIGNED|__bvs_/);
        expect(body.match(/"a"/g)).toHaveLength(2);
      }
    });
  });
});

import { describe, expect, test } from "vitest";
import { outcome, useWorkspace } from "../support/world";

const world = useWorkspace();
const STUCK = ["status", "pending"];
const times = (count, ...steps) => Array(count).fill(steps).flat();
const guarded = () => world.makeToken({ loopRepeats: 3 });

/** A request on each wire, from steps of a tool's name and its result. */
const WIRES = {
  chat: (steps) => [
    "/v1/chat/completions",
    {
      model: "gpt-4o-mini",
      messages: [
        { role: "user", content: "Go" },
        ...steps.flatMap(([name, content], at) => [
          {
            role: "assistant",
            content: `Try ${at}.`,
            tool_calls: [
              {
                id: `call_${at}`,
                type: "function",
                function: { name, arguments: at % 2 ? '{"a":1,"b":2}' : '{"b": 2, "a": 1}' },
              },
            ],
          },
          { role: "tool", tool_call_id: `call_${at}`, content },
        ]),
      ],
    },
  ],
  responses: (steps) => [
    "/v1/responses",
    {
      model: "gpt-4o-mini",
      input: [
        { role: "user", content: "Go" },
        ...steps.flatMap(([name, output], at) => [
          { type: "function_call", call_id: `call_${at}`, name, arguments: "{}" },
          { type: "function_call_output", call_id: `call_${at}`, output },
        ]),
      ],
    },
  ],
  messages: (steps) => [
    "/api/proxy/anthropic/v1/messages",
    {
      model: "claude-haiku-4-5",
      max_tokens: 50,
      messages: [
        { role: "user", content: "Go" },
        ...steps.flatMap(([name, text], at) => [
          { role: "assistant", content: [{ type: "tool_use", id: `toolu_${at}`, name, input: {} }] },
          {
            role: "user",
            content: [
              {
                type: "tool_result",
                tool_use_id: `toolu_${at}`,
                content:
                  at === steps.length - 1
                    ? [{ type: "text", text, cache_control: { type: "ephemeral" } }]
                    : text,
              },
              { type: "text", text: `Reminder ${at}` },
            ],
          },
        ]),
      ],
    },
  ],
  gemini: (steps) => [
    "/v1beta/models/gemini-2.5-flash:generateContent",
    {
      contents: [
        { role: "user", parts: [{ text: "Go" }] },
        ...steps.flatMap(([name, output]) => [
          { role: "model", parts: [{ functionCall: { name, args: {} } }] },
          { role: "user", parts: [{ functionResponse: { name, response: { output } } }] },
        ]),
      ],
    },
  ],
};

describe.each(Object.keys(WIRES))("on %s", (wire) => {
  const send = (token, steps) => outcome(world.call(token, ...WIRES[wire](steps)));

  test("a loop pauses the token, and resuming gives the agent as many rounds again", async () => {
    const token = await guarded();
    expect(await send(token, times(2, STUCK))).toBe("200");
    expect(await send(token, times(3, STUCK))).toBe("403 loop_detected");
    expect(await send(token, times(3, STUCK))).toBe("403 token_paused");
    expect(world.provider.requests).toHaveLength(1);
    expect((await world.admin("GET", "/audit?limit=1")).items).toMatchObject([
      { action: "token.loop", targetId: token.id },
    ]);

    await world.admin("POST", `/tokens/${token.id}/resume`);
    for (const count of [3, 4, 5]) expect(await send(token, times(count, STUCK))).toBe("200");
    expect(await send(token, times(6, STUCK))).toBe("403 loop_detected");
  });

  test("a short cycle is a loop, and changing results or a loop that was left are not", async () => {
    const token = await guarded();
    const cycle = [STUCK, ["edit", "done"]];
    expect(
      await send(
        token,
        Array.from({ length: 15 }, (_, at) => ["status", `${at}%`]),
      ),
    ).toBe("200");
    expect(await send(token, [...times(5, STUCK), ["edit", "done"]])).toBe("200");
    expect(await send(token, times(3, ...cycle).slice(1))).toBe("200");
    expect(await send(token, times(3, ...cycle))).toBe("403 loop_detected");
  });
});

test("a token without loopRepeats is left alone, and so is a loop that a person has just spoken in", async () => {
  const [path, body] = WIRES.chat(times(9, STUCK));
  expect(await outcome(world.call(await world.makeToken(), path, body))).toBe("200");
  body.messages.push({ role: "user", content: "Stop that." });
  expect(await outcome(world.call(await guarded(), path, body))).toBe("200");
});

test("a child inherits the breaker, and its loop leaves its parent running", async () => {
  const parent = await guarded();
  const child = await world.makeToken({}, { parentId: parent.id });
  expect(await outcome(world.call(child, ...WIRES.chat(times(3, STUCK))))).toBe("403 loop_detected");
  expect(await outcome(world.chat(parent))).toBe("200");
});

describe.each(["gpt-4o-mini", "claude-haiku-4-5"])("a stored conversation with %s", (model) => {
  test.each(["previous_response_id", "item_reference"])("is seen to loop through %s", async (link) => {
    const { responses } = world.openai(await guarded());
    const tools = [{ type: "function", name: "status", parameters: { type: "object" } }];
    world.provider.always({ toolCalls: [{ name: "status", arguments: {} }] });
    let next = { input: [{ role: "user", content: "Go" }] };
    const run = async () => {
      for (let round = 0; round < 6; round++) {
        const { id, output } = await responses.create({ model, tools, ...next });
        const call = output.find(({ type }) => type === "function_call");
        const result = { type: "function_call_output", call_id: call.call_id, output: "pending" };
        next =
          link === "item_reference"
            ? { input: [...next.input, { type: link, id: call.id }, result] }
            : { input: [result], [link]: id };
      }
    };
    await expect(run()).rejects.toMatchObject({ code: "loop_detected" });
    expect(world.provider.requests).toHaveLength(3);
  });
});

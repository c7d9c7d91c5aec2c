import { describe, expect, test } from "vitest";
import { SECRET } from "../support/admin";
import { hasRecordings, recording } from "../support/recordings";
import { HELLO, useWorkspace } from "../support/world";

/** Pairs of real exchanges: a turn that calls tools, and the turn after their results. Dollars are per million. */
const LOOPS = [
  ["gpt-4o", true, "openai-chat", "openai-call-with-tools-gpt-4o-completions-stream", 2.5, 10],
  ["gpt-5-mini", false, "openai-chat", "openai-multimodal-tool-return-matrix-direct-url-image-chat", 0.25, 2],
  ["claude-haiku-4-5", true, "anthropic", "anthropic-tools", 1, 5],
  ["claude-sonnet-4-5", false, "anthropic", "anthropic-mixed-tools-native-output", 3, 15],
  ["gemini-3-flash-preview", true, "gemini", "google-native-output-with-function-tools-stream", 0.5, 3],
  ["gemini-2.5-flash", false, "gemini", "google-call-with-tools-gemini-2-5-flash-sync", 0.3, 2.5],
];

/** The provider's own counts, read from the raw text of its answer. */
function countsOf({ response }) {
  const last = (name) =>
    Number([...response.body.matchAll(new RegExp(`"${name}": ?(\\d+)`, "g"))].at(-1)?.[1] ?? 0);
  return {
    inputTokens: last("prompt_tokens") + last("input_tokens") + last("promptTokenCount"),
    outputTokens:
      last("completion_tokens") +
      last("output_tokens") +
      last("candidatesTokenCount") +
      last("thoughtsTokenCount"),
  };
}

describe.skipIf(!hasRecordings)("one token, the openai SDK and real providers' answers", () => {
  const world = useWorkspace();
  let token;

  test.each(LOOPS)("%s (stream: %s) completes a tool call at the provider's price", async (...loop) => {
    const [model, stream, folder, name, inputRate, outputRate] = loop;
    token ??= await world.makeToken({ budgets: [{ usd: 5, period: "total" }] });
    const turns = [recording(folder, `${name}.1`), recording(folder, `${name}.2`)];
    world.provider.next(...turns.map((turn) => ({ recording: turn })));
    const { completions } = world.openai(token).chat;
    const tools = [{ type: "function", function: { name: "look_up", parameters: { type: "object" } } }];
    const ask = (messages) =>
      stream
        ? completions.stream({ model, messages, tools }).finalChatCompletion()
        : completions.create({ model, messages, tools });

    const opening = [{ role: "system", content: "Be brief." }, ...HELLO];
    const [first] = (await ask(opening)).choices;
    expect(first.finish_reason).toBe("tool_calls");
    const results = first.message.tool_calls.map((call, index) => {
      expect(turns[0].response.body).toContain(call.function.name);
      expect(JSON.parse(call.function.arguments)).toBeTypeOf("object");
      return { role: "tool", tool_call_id: call.id, content: `result-${index}` };
    });
    const [second] = (await ask([...opening, first.message, ...results])).choices;
    expect(second.finish_reason).toBe("stop");
    expect(second.message.content).toMatch(/\w/);

    const sent = world.provider.requests[1];
    for (const text of ["Be brief.", ...results.map(({ content }) => content)])
      expect(sent.text).toContain(text);
    expect(JSON.stringify(sent.headers)).toContain(SECRET);
    expect(JSON.stringify([sent.path, sent.headers, sent.text])).not.toContain(token.token);

    const records = (await world.records(token)).slice(0, 2).reverse();
    for (const [index, record] of records.entries()) {
      const counts = countsOf(turns[index]);
      expect(record).toMatchObject({ model, status: 200, estimated: false, ...counts });
      expect(record.costUsd).toBeCloseTo(
        (counts.inputTokens * inputRate + counts.outputTokens * outputRate) / 1e6,
        9,
      );
    }
  });
});

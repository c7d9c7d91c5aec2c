import { describe, expect, test, vi } from "vitest";
import { useWorkspace } from "../support/world";
import { langchain } from "./frameworks/langchain";
import { openaiAgents } from "./frameworks/openai-agents";
import { vercelAnthropic, vercelGoogle, vercelOpenAI } from "./frameworks/vercel";
import { weather } from "./frameworks/weather";
import { expectBillRecorded, toolResults } from "./seen";

const FRAMEWORKS = {
  "the AI SDK's OpenAI provider": vercelOpenAI,
  "the AI SDK's Anthropic provider": vercelAnthropic,
  "the AI SDK's Google provider": vercelGoogle,
  LangChain: langchain,
  "the OpenAI Agents SDK": openaiAgents,
};
const CASES = ["gpt-5-mini", "claude-haiku-4-5", "gemini-2.5-flash"].flatMap((model) => [
  [model, "whole"],
  [model, "streamed"],
]);
const FORECASTS = { Oslo: "sleet", Lima: "fog" };
const ANSWER = "Take a coat to both.";

// A developer's own shell may have LangChain's tracing on.
for (const name of Object.keys(process.env))
  if (/^LANG(SMITH|CHAIN)_/.test(name)) vi.stubEnv(name, undefined);

const world = useWorkspace();

describe.each(Object.entries(FRAMEWORKS))("%s", (_, loop) => {
  test.each(CASES)("finishes a loop of two parallel tool calls on %s, %s", async (model, mode) => {
    const token = await world.makeToken({ budgets: [{ usd: 5, period: "total" }] });
    const toolCalls = Object.keys(FORECASTS).map((city) => ({ name: weather.name, arguments: { city } }));
    world.provider.next({ text: "Let me look.", toolCalls }, { text: ANSWER });
    const execute = vi.fn(async ({ city }) => FORECASTS[city]);
    const stream = mode === "streamed";

    const text = await loop({ url: world.url, apiKey: token.token, model, stream, execute });

    expect(text).toBe(ANSWER);
    expect(execute.mock.calls.map(([input]) => input)).toEqual(toolCalls.map((call) => call.arguments));
    const { requests, bill } = world.provider;
    expect(bill.map((line) => line.model)).toEqual([model, model]);
    expect(requests.map(isStreamed)).toEqual([stream, stream]);
    expect(toolResults(requests[1])).toEqual([
      expect.stringContaining(FORECASTS.Oslo),
      expect.stringContaining(FORECASTS.Lima),
    ]);
    await expectBillRecorded(world, token);
  });
});

function isStreamed({ path, body }) {
  return body.stream === true || path.includes(":streamGenerateContent");
}

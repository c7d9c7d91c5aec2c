import type { AnswerEvent, ToolCall } from "../canonical";
import type { JsonObject } from "../json";
import { unlessEmpty } from "../lenient";
import { urlOf } from "../media";
import { createIdSigner } from "../signed-ids";
import { encodeUsage } from "./usage";

/** Thinking has no standard field. DeepSeek's is the one that most clients read. */
export const TEXT_FIELDS = { text: "content", thinking: "reasoning_content", refusal: "refusal" } as const;

export function encodeReply(answer: AnswerEvent[]): JsonObject {
  const events = answer.map(createIdSigner());
  const start = events.find((event) => event.type === "start");
  const finish = events.find((event) => event.type === "finish");
  const joined = (type: keyof typeof TEXT_FIELDS) =>
    events.map((event) => (event.type === type ? event.text : "")).join("");
  const written = new Map<number, string>();
  for (const event of events) {
    if (event.type === "tool_arguments")
      written.set(event.index, (written.get(event.index) ?? "") + event.text);
  }
  const calls = events
    .filter((event) => event.type === "tool_call")
    .map((call) => encodeToolCall(call, written.get(call.index) ?? ""));
  const refusal = joined("refusal") || null;
  const message = {
    role: "assistant",
    content: joined("text") || (calls.length > 0 || refusal ? null : ""),
    refusal,
    [TEXT_FIELDS.thinking]: joined("thinking") || undefined,
    tool_calls: unlessEmpty(calls),
    images: unlessEmpty(events.filter((event) => event.type === "image").map(encodeImage)),
  };
  return {
    id: start?.id,
    object: "chat.completion",
    created: Math.floor(Date.now() / 1000),
    model: start?.model,
    choices: [{ index: 0, message, logprobs: null, finish_reason: finish?.reason }],
    usage: finish?.usage && encodeUsage(finish.usage),
  };
}

export function encodeToolCall(
  { id, name, custom }: Pick<ToolCall, "id" | "name" | "custom">,
  text: string,
): JsonObject {
  if (custom) return { id, type: "custom", custom: { name, input: text } };
  return { id, type: "function", function: { name, arguments: text } };
}

/** A generated image has no standard field either. This is OpenRouter's. */
export function encodeImage(image: { data: string; mediaType: string }): JsonObject {
  return { type: "image_url", image_url: { url: urlOf(image) } };
}

import type { AnswerEvent } from "../canonical";
import type { AnswerWriter } from "../codec";
import type { JsonObject } from "../json";
import { createIdSigner } from "../signed-ids";
import { encodeImage, encodeToolCall, TEXT_FIELDS } from "./encode-reply";
import { asksForUsage, encodeUsage } from "./usage";

export function createWriter(request: JsonObject): AnswerWriter {
  const signIds = createIdSigner();
  const customCalls = new Set<number>();
  /** The members that every chunk repeats, as the opening of its frame. */
  let head = "data: {";

  const frame = (delta: string, reason = "null") =>
    `${head}"choices":[{"index":0,"delta":${delta},"logprobs":null,"finish_reason":${reason}}]}\n\n`;
  const chunk = (delta: JsonObject) => frame(JSON.stringify(delta));

  function write(event: AnswerEvent): string {
    switch (event.type) {
      case "start": {
        const created = Math.floor(Date.now() / 1000);
        const members = { id: event.id, object: "chat.completion.chunk", created, model: event.model };
        head = `data: ${JSON.stringify(members).slice(0, -1)},`;
        return chunk({ role: "assistant", content: "" });
      }
      case "text":
      case "thinking":
      case "refusal":
        return frame(`{"${TEXT_FIELDS[event.type]}":${JSON.stringify(event.text)}}`);
      case "image":
        return chunk({ images: [encodeImage(event)] });
      case "tool_call":
        if (event.custom) customCalls.add(event.index);
        return chunk({ tool_calls: [{ index: event.index, ...encodeToolCall(event, "") }] });
      case "tool_arguments": {
        const { index, text } = event;
        const piece = customCalls.has(index)
          ? { custom: { input: text } }
          : { function: { arguments: text } };
        return chunk({ tool_calls: [{ index, ...piece }] });
      }
      case "finish": {
        const usage = asksForUsage(request) && event.usage && encodeUsage(event.usage);
        const usageChunk = usage ? `${head}"choices":[],"usage":${JSON.stringify(usage)}}\n\n` : "";
        return `${frame("{}", `"${event.reason}"`)}${usageChunk}data: [DONE]\n\n`;
      }
      default:
        return "";
    }
  }

  return (event) => write(signIds(event));
}

import type { AnswerEvent, Finish } from "../canonical";
import type { JsonObject } from "../json";
import { NO_USAGE } from "../metering";
import { packCallId, packSignature } from "../signature";
import { createCallQueue } from "./call-queue";
import { errors } from "./errors";
import { encodeUsage } from "./usage";

const IMAGE_NOTE = "[The model made an image, which the Messages API cannot carry.]";

/** Turns an answer into the events of a Messages stream, with one block open at a time. */
export function createEventEncoder(): (event: AnswerEvent) => JsonObject[] {
  const queue = createCallQueue();
  let index = -1;
  let open: JsonObject["type"];
  let refused = false;
  let failed = false;
  /**
   * Gemini signs in the middle or at the end of its text. Claude Code takes an answer's last block for its
   * result, so that signature gets a block only before a call; Gemini does not check it otherwise.
   */
  let lateSignature: string | undefined;

  const delta = (delta: JsonObject) => ({ type: "content_block_delta", index, delta });

  /** Every thinking block is signed, so that it is never taken for Anthropic's own. */
  function close(signature?: string): JsonObject[] {
    if (!open) return [];
    const last =
      open === "thinking"
        ? [delta({ type: "signature_delta", signature: signature ?? packSignature(undefined) })]
        : [];
    open = undefined;
    return [...last, { type: "content_block_stop", index }];
  }

  function enter(content_block: JsonObject): JsonObject[] {
    if (open === content_block.type) return [];
    const closing = close();
    open = content_block.type;
    return [...closing, { type: "content_block_start", index: ++index, content_block }];
  }

  const enterThinking = () => enter({ type: "thinking", thinking: "", signature: "" });
  const sign = (signature: string) => [...enterThinking(), ...close(signature)];
  const say = (text: string) => [...enter({ type: "text", text: "" }), delta({ type: "text_delta", text })];

  function encode(event: AnswerEvent): JsonObject[] {
    if (failed) return [];
    switch (event.type) {
      case "start":
        return [{ type: "message_start", message: emptyMessage(event.id, event.model) }];
      case "text":
      case "refusal":
        refused ||= event.type === "refusal";
        return say(event.text);
      case "image":
        return say(IMAGE_NOTE);
      case "thinking":
        return [...enterThinking(), delta({ type: "thinking_delta", thinking: event.text })];
      case "signature":
        if (open !== "text") return sign(packSignature(event.signature));
        lateSignature = packSignature(event.signature);
        return [];
      case "tool_call": {
        const signed = lateSignature ? sign(lateSignature) : [];
        lateSignature = undefined;
        const id = packCallId({ id: event.id, signature: event.signature, thinking: [] });
        return [...signed, ...enter({ type: "tool_use", id, name: event.name, input: {} })];
      }
      case "tool_arguments":
        return [delta({ type: "input_json_delta", partial_json: event.text })];
      case "tool_end":
        return close();
      case "finish": {
        const usage = encodeUsage(event.usage ?? NO_USAGE);
        const ending = { type: "message_delta", delta: encodeEnding(event, refused), usage };
        return [...close(), ending, { type: "message_stop" }];
      }
      case "error":
        failed = true;
        return [errors.body(event.failure)];
      default:
        return [];
    }
  }

  return (event) => queue(event).flatMap(encode);
}

/** Other wires count tokens only at the finish, so the true counts all come in `message_delta`. */
function emptyMessage(id: string, model: string): JsonObject {
  const ending = { stop_reason: null, stop_sequence: null, stop_details: null };
  return {
    id,
    type: "message",
    role: "assistant",
    model,
    content: [],
    ...ending,
    usage: encodeUsage(NO_USAGE),
  };
}

function encodeEnding({ reason, detail }: Finish, refused: boolean): JsonObject {
  if (reason === "content_filter" || (refused && reason === "stop")) {
    const stop_details = { type: "refusal", category: null, explanation: null };
    return { stop_reason: "refusal", stop_sequence: null, stop_details };
  }
  const stop_reason = reason === "length" ? "max_tokens" : reason === "tool_calls" ? "tool_use" : "end_turn";
  // Of the other wires, only Converse says which stop sequence was met, or that one was.
  if (reason === "stop" && detail)
    return { stop_reason: "stop_sequence", stop_sequence: detail, stop_details: null };
  return { stop_reason, stop_sequence: null, stop_details: null };
}

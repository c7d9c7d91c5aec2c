import type { AnswerEvent, FinishReason, Signature } from "../canonical";
import type { AnswerReader } from "../codec";
import { argumentEvents, CITED, createStarter, textEvents } from "../events";
import { isObject, type JsonObject } from "../json";
import { countOf, objectOf, objectsOf, textOf } from "../lenient";
import { stringifyExact } from "../long-integers";
import type { Reading } from "../metering";
import { issuerOf } from "../signature";
import type { Target } from "../target";
import { readUsage } from "./usage";

const REASONS = new Map<string, FinishReason>([
  ["tool_use", "tool_calls"],
  ["max_tokens", "length"],
  ["model_context_window_exceeded", "length"],
  ["guardrail_intervened", "content_filter"],
  ["content_filtered", "content_filter"],
  ["refusal", "content_filter"],
  ["malformed_model_output", "fault"],
  ["malformed_tool_use", "fault"],
]);

interface Block {
  /** The call's own number, if the client is to run it. */
  call?: number;
  signature: string;
  redacted: Buffer[];
}

/** A stream's events come as `EventStreamDecoder` writes them: each under the name of its type. */
export function createReader(reading: Reading, target: Target): AnswerReader {
  const starter = createStarter(reading, target);
  // An answer names neither itself nor its model.
  const start = (): AnswerEvent[] => starter(undefined, undefined);
  const blocks = new Map<number, Block>();
  let callCount = 0;
  let ending: JsonObject | undefined;
  let metered = false;

  /** Text and thinking begin with no event of their own. */
  function blockAt(at: number): Block {
    const block = blocks.get(at) ?? { signature: "", redacted: [] };
    blocks.set(at, block);
    return block;
  }

  function openBlock({ toolUse }: JsonObject, at: number): AnswerEvent[] {
    if (!isObject(toolUse)) return [];
    if (toolUse.type === "server_tool_use") return [{ type: "omitted", what: "server_tool_use" }];
    const index = callCount++;
    blockAt(at).call = index;
    return [{ type: "tool_call", index, id: textOf(toolUse.toolUseId), name: textOf(toolUse.name) }];
  }

  function readDelta(delta: JsonObject, at: number): AnswerEvent[] {
    const { text, toolUse, reasoningContent, citation, citationsContent } = delta;
    if (text !== undefined) return textEvents("text", text);
    if (toolUse) return argumentEvents(blocks.get(at)?.call, objectOf(toolUse).input);
    if (isObject(reasoningContent)) return readThinking(reasoningContent, blockAt(at));
    if (citation || citationsContent) {
      const cited = objectsOf(objectOf(citationsContent).content);
      return [...cited.flatMap((part) => textEvents("text", part.text)), CITED];
    }
    return Object.keys(delta).map((what) => ({ type: "omitted", what }));
  }

  function readThinking(content: JsonObject, block: Block): AnswerEvent[] {
    const { text, signature } = objectOf(content.reasoningText ?? content);
    block.signature += textOf(signature);
    if (content.redactedContent) block.redacted.push(Buffer.from(textOf(content.redactedContent), "base64"));
    return textEvents("thinking", text);
  }

  function signed(value: string, covers: Signature["covers"]): AnswerEvent[] {
    return value === ""
      ? []
      : [{ type: "signature", signature: { covers, value, issuer: issuerOf(target) } }];
  }

  function closeBlock(at: number): AnswerEvent[] {
    const { call, signature, redacted } = blockAt(at);
    blocks.delete(at);
    if (call !== undefined) return [{ type: "tool_end", index: call }];
    return [...signed(signature, "text"), ...signed(Buffer.concat(redacted).toString("base64"), "redacted")];
  }

  function readBlock(block: JsonObject, at: number): AnswerEvent[] {
    const input = objectOf(block.toolUse).input;
    const delta = block.toolUse ? { toolUse: { input: stringifyExact(input ?? {}) } } : block;
    return [...openBlock(block, at), ...readDelta(delta, at), ...closeBlock(at)];
  }

  function noteUsage({ usage }: JsonObject): void {
    metered = true;
    reading.usage = readUsage(objectOf(usage));
    reading.usageIsFinal = reading.usage !== undefined;
  }

  /** The usage follows `messageStop`, so a stream is not over until both have come. */
  function finish(): AnswerEvent[] {
    if (!ending || !metered) return [];
    const stopReason = textOf(ending.stopReason);
    const reason = REASONS.get(stopReason) ?? "stop";
    const fields = objectOf(ending.additionalModelResponseFields);
    const sequence = textOf(objectOf(fields.delta ?? fields).stop_sequence) || undefined;
    return [
      { type: "finish", reason, detail: reason === "fault" ? stopReason : sequence, usage: reading.usage },
    ];
  }

  function readEvent(event: JsonObject): AnswerEvent[] {
    const { contentBlockStart, contentBlockDelta, contentBlockStop, messageStop, metadata } = event;
    const inBlock = objectOf(contentBlockDelta ?? contentBlockStart ?? contentBlockStop);
    const at = countOf(inBlock.contentBlockIndex);
    if (contentBlockDelta) return [...start(), ...readDelta(objectOf(inBlock.delta), at)];
    if (contentBlockStart) return [...start(), ...openBlock(objectOf(inBlock.start), at)];
    if (contentBlockStop) return [...start(), ...closeBlock(at)];
    if (messageStop) ending = objectOf(messageStop);
    else if (metadata) noteUsage(objectOf(metadata));
    else return event.messageStart ? start() : [];
    return [...start(), ...finish()];
  }

  function readReply(body: JsonObject): AnswerEvent[] {
    const { content } = objectOf(objectOf(body.output).message);
    noteUsage(body);
    if (!Array.isArray(content)) return [];
    ending = body;
    return [...start(), ...objectsOf(content).flatMap(readBlock), ...finish()];
  }

  return { readReply, readEvent };
}

import type { JsonObject } from "../../../wire/json";
import { isPresent, objectOf, objectsOf, parseObject, textOf } from "../../../wire/lenient";
import { markLongIntegers, stringifyExact } from "../../../wire/long-integers";
import { sseFrame } from "../../../wire/sse";
import type { Form } from "./form";
import { appendItems, appendText, byIndex, overlay } from "./parts";

const ENDINGS = ["end_turn", "tool_use", "stop_sequence"];

export const messages: Form = {
  join(events) {
    const pieces = events.filter(({ type }) => textOf(type).startsWith("content_block_"));
    const content = byIndex(pieces).map(joinBlock);
    const message = { ...objectOf(events.find(({ type }) => type === "message_start")?.message) };
    if (!content.every(isPresent) || objectsOf(message.content).length > 0) return undefined;
    for (const { type, delta, usage, ...rest } of events) {
      if (type !== "message_delta") continue;
      const counts = overlay({ ...objectOf(message.usage) }, objectOf(usage));
      overlay(message, { ...objectOf(delta), ...rest, usage: counts });
    }
    return { ...message, content };
  },

  split({ content, stop_reason, stop_sequence, ...head }) {
    const usage = { ...objectOf(head.usage), output_tokens: 0 };
    const message = { ...head, content: [], stop_reason: null, stop_sequence: null, usage };
    const { stop_details, container } = head;
    const delta = { stop_reason, stop_sequence, stop_details, container };
    return [
      frame("message_start", { message }),
      ...objectsOf(content).flatMap((block, index) => {
        const { empty, deltas } = splitBlock(block);
        return [
          frame("content_block_start", { index, content_block: { ...block, ...empty } }),
          ...deltas.map((delta) => frame("content_block_delta", { index, delta })),
          frame("content_block_stop", { index }),
        ];
      }),
      frame("message_delta", { delta, usage: head.usage }),
      frame("message_stop", {}),
    ].join("");
  },

  isComplete: (reply) => ENDINGS.includes(textOf(reply.stop_reason)),
};

function frame(type: string, members: JsonObject): string {
  return sseFrame({ type, ...members }, type);
}

function joinBlock([opening, ...pieces]: JsonObject[]): JsonObject | undefined {
  const block = { ...objectOf(opening?.content_block) };
  let input = "";
  for (const delta of pieces.flatMap((piece) => objectsOf(piece.delta))) {
    if (delta.type === "text_delta") appendText(block, "text", delta.text);
    else if (delta.type === "thinking_delta") appendText(block, "thinking", delta.thinking);
    else if (delta.type === "signature_delta") block.signature = delta.signature;
    else if (delta.type === "citations_delta") appendItems(block, "citations", objectsOf(delta.citation));
    else if (delta.type === "input_json_delta") input += textOf(delta.partial_json);
    else return undefined;
  }
  if (!input) return block;
  block.input = parseObject(markLongIntegers(input));
  return block.input && block;
}

/** A block of any other type comes whole in its opening event. */
function splitBlock(block: JsonObject): { empty: JsonObject; deltas: JsonObject[] } {
  const { type, text, thinking, signature, input } = block;
  if (type === "text") {
    const cited = objectsOf(block.citations).map((citation) => ({ type: "citations_delta", citation }));
    const empty = { text: "", citations: block.citations && [] };
    return { empty, deltas: [...cited, { type: "text_delta", text }] };
  }
  if (type === "thinking") {
    const deltas = [
      { type: "thinking_delta", thinking },
      { type: "signature_delta", signature },
    ];
    return { empty: { thinking: "", signature: "" }, deltas };
  }
  if (!input) return { empty: {}, deltas: [] };
  const deltas = [{ type: "input_json_delta", partial_json: stringifyExact(input) }];
  return { empty: { input: {} }, deltas };
}

import { asksForUsage } from "../../../wire/chat/usage";
import type { JsonObject } from "../../../wire/json";
import { isPresent, objectOf, objectsOf, textOf } from "../../../wire/lenient";
import { sseFrame } from "../../../wire/sse";
import type { Form } from "./form";
import { appendItems, appendText, byIndex, overlay } from "./parts";

const TEXTS = ["content", "refusal", "reasoning", "reasoning_content"];
const LISTS = ["annotations", "images"];
const ENDINGS = ["stop", "eos", "tool_calls", "function_call"];

export const chat: Form = {
  join(chunks) {
    const choices = byIndex(chunks.flatMap((chunk) => objectsOf(chunk.choices))).map(joinChoice);
    if (!choices.every(isPresent)) return undefined;
    const { obfuscation: _padding, ...head } = chunks.reduce(overlay, {});
    return { ...head, object: "chat.completion", choices };
  },

  split({ choices, usage, ...head }, request) {
    const chunk = (members: JsonObject) => sseFrame({ ...head, object: "chat.completion.chunk", ...members });
    const frames = objectsOf(choices).flatMap(({ message, logprobs, ...choice }) => {
      const { role, tool_calls, ...said } = objectOf(message);
      const calls = objectsOf(tool_calls).map((call, index) => ({ ...call, index }));
      const open = { index: choice.index, finish_reason: null };
      return [
        { ...open, delta: { role }, logprobs: null },
        { ...open, delta: { ...said, tool_calls: calls.length > 0 ? calls : undefined }, logprobs },
        { ...choice, delta: {}, logprobs: null },
      ].map((piece) => chunk({ choices: [piece] }));
    });
    if (usage && asksForUsage(request)) frames.push(chunk({ choices: [], usage }));
    return `${frames.join("")}data: [DONE]\n\n`;
  },

  isComplete(reply) {
    const choices = objectsOf(reply.choices);
    return choices.length > 0 && choices.every((choice) => ENDINGS.includes(textOf(choice.finish_reason)));
  },
};

function joinChoice(pieces: JsonObject[]): JsonObject | undefined {
  const choice: JsonObject = {};
  const message: JsonObject = { role: "assistant", content: null };
  const scores: JsonObject = {};
  const callPieces: JsonObject[] = [];
  for (const { delta, logprobs, ...rest } of pieces) {
    overlay(choice, rest);
    for (const [name, list] of Object.entries(objectOf(logprobs))) {
      if (Array.isArray(list)) appendItems(scores, name, list);
    }
    for (const [name, value] of Object.entries(objectOf(delta))) {
      if (!isPresent(value) || name === "role" || (Array.isArray(value) && value.length === 0)) continue;
      if (TEXTS.includes(name) && typeof value === "string") appendText(message, name, value);
      else if (LISTS.includes(name) && Array.isArray(value)) appendItems(message, name, value);
      else if (name === "tool_calls") callPieces.push(...objectsOf(value));
      else return undefined;
    }
  }
  const calls = byIndex(callPieces).map(joinCall);
  if (!calls.every(isPresent)) return undefined;
  if (calls.length > 0) Object.assign(message, { content: message.content || null, tool_calls: calls });
  return { ...choice, message, logprobs: Object.keys(scores).length > 0 ? scores : null };
}

function joinCall(pieces: JsonObject[]): JsonObject | undefined {
  // Some vendors give every call the same index, or none.
  const names = pieces.map((piece) => objectOf(piece.function ?? piece.custom).name).filter(Boolean);
  const ids = new Set(pieces.map(({ id }) => id).filter(Boolean));
  if (ids.size > 1 || (ids.size === 0 && names.length > 1)) return undefined;
  const { index: _index, ...call } = pieces.reduce(overlay, {});
  const [kind, field] = call.custom ? ["custom", "input"] : ["function", "arguments"];
  const texts = pieces.map((piece) => objectOf(piece[kind])[field] ?? "");
  if (!texts.every((text) => typeof text === "string")) return undefined;
  return { ...call, id: [...ids][0], type: kind, [kind]: { name: names[0], [field]: texts.join("") } };
}

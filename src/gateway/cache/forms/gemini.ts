import type { JsonObject } from "../../../wire/json";
import { objectOf, objectsOf } from "../../../wire/lenient";
import { sseFrame } from "../../../wire/sse";
import type { Form } from "./form";
import { appendText, byIndex, overlay } from "./parts";

export const gemini: Form = {
  join(chunks) {
    const pieces = chunks.flatMap((chunk) => objectsOf(chunk.candidates));
    if (pieces.some(isPartial)) return undefined;
    const candidates = byIndex(pieces).map((group) => ({
      ...group.reduce(overlay, {}),
      content: { role: "model", parts: joinTexts(group.flatMap(partsOf)) },
    }));
    return { ...chunks.reduce(overlay, {}), candidates };
  },

  split: (reply) => sseFrame(reply),

  isComplete(reply) {
    const candidates = objectsOf(reply.candidates);
    return candidates.length > 0 && candidates.every(({ finishReason }) => finishReason === "STOP");
  },
};

function partsOf(candidate: JsonObject): JsonObject[] {
  return objectsOf(objectOf(candidate.content).parts);
}

/** Holds a share of something that other chunks have the rest of. */
function isPartial(candidate: JsonObject): boolean {
  const unfinished = partsOf(candidate).some(({ functionCall }) => objectOf(functionCall).willContinue);
  return unfinished || Boolean(candidate.logprobsResult || candidate.citationMetadata);
}

/** A signature ends the text that it signs. */
function joinTexts(parts: JsonObject[]): JsonObject[] {
  const joined: JsonObject[] = [];
  for (const part of parts) {
    const last = joined.at(-1);
    const { text, ...rest } = part;
    if (text === "" && Object.keys(rest).length === 0) continue;
    const goesOn = last?.text !== undefined && !last.thoughtSignature && last.thought === part.thought;
    if (goesOn && text !== undefined) appendText(overlay(last, rest), "text", text);
    else joined.push({ ...part });
  }
  return joined;
}

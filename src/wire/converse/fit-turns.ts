/** Converse's rules for what may stand in a turn, and in which order. */

import type { AssistantPart, Media, Text, UserPart } from "../canonical";
import { plainTextOf } from "../media";
import { type DialogueTurn, flagError, liftResultMedia, mergeTurns, PROMPT_TO_GO_ON } from "../turns";
import type { Warnings } from "../warnings";
import type { Family } from "./models";

const ACKNOWLEDGEMENT: DialogueTurn = { role: "assistant", parts: [{ type: "text", text: "Noted." }] };
const CAPTION: Text = { type: "text", text: "See the attached file." };

export function fitTurns(dialogue: DialogueTurn[], family: Family, warnings: Warnings): DialogueTurn[] {
  const turns = mergeTurns(dialogue.map((turn) => keepAccepted(turn, warnings)));
  if (turns[0]?.role !== "user") {
    warnings.changed("turn_order");
    turns.unshift(PROMPT_TO_GO_ON);
  }
  return turns.flatMap((turn) =>
    turn.role === "user" ? placeResults(turn.parts, family, warnings) : [turn],
  );
}

/** A prefill is only for a model that can go on with one, and may not end in white space. */
export function closeDialogue(
  turns: DialogueTurn[],
  mayPrefill: boolean,
  warnings: Warnings,
): DialogueTurn[] {
  const last = turns.at(-1);
  if (last?.role !== "assistant") return turns;
  const end = last.parts.at(-1);
  if (mayPrefill && end?.type === "text") {
    return turns.with(-1, { ...last, parts: last.parts.with(-1, { ...end, text: end.text.trimEnd() }) });
  }
  warnings.changed("turn_order");
  return [...turns, PROMPT_TO_GO_ON];
}

/** Calls and results are rejected in a request that offers no tools, so there they are told in words. */
export function toolsAsText(dialogue: DialogueTurn[], warnings: Warnings): DialogueTurn[] {
  function told(text: string, { cache }: Pick<Text, "cache">): Text {
    warnings.changed("tool_history");
    return { type: "text", text, cache };
  }
  return dialogue.map((turn): DialogueTurn => {
    if (turn.role === "assistant") {
      const parts = turn.parts.map((part) =>
        part.type === "tool_call"
          ? told(`Tool call ${part.id}: ${part.name}(${part.arguments})`, part)
          : part,
      );
      return { role: "assistant", parts };
    }
    const parts = turn.parts.flatMap((part) =>
      part.type === "tool_result" ? [told(`Result of ${part.callId}:`, part), ...flagError(part)] : [part],
    );
    return { role: "user", parts };
  });
}

/** Blank text is rejected, and so is thinking that the model's maker did not sign. */
function keepAccepted(turn: DialogueTurn, warnings: Warnings): DialogueTurn {
  if (turn.role === "user") {
    const parts = turn.parts.flatMap((part): UserPart[] =>
      part.type === "tool_result" ? [{ ...part, content: part.content.flatMap(readable) }] : readable(part),
    );
    return { role: "user", parts };
  }
  const parts = turn.parts.filter((part: AssistantPart) => {
    if (part.type !== "thinking") return part.type !== "text" || part.text.trim() !== "";
    if (!part.signature) warnings.dropped("thinking");
    return part.signature !== undefined;
  });
  return { role: "assistant", parts };
}

/** A text file goes as text: every model reads that, and a request may hold only a few documents. */
function readable(part: Text | Media): (Text | Media)[] {
  if (part.type === "text") return part.text.trim() === "" ? [] : [part];
  const text = plainTextOf(part);
  if (text === undefined) return [part];
  const heading = part.filename ? `${part.filename}:\n` : "";
  return readable({ type: "text", text: heading + text, cache: part.cache });
}

function placeResults(parts: UserPart[], family: Family, warnings: Warnings): DialogueTurn[] {
  let results = parts.filter((part) => part.type === "tool_result");
  let rest = parts.filter((part) => part.type !== "tool_result");
  const fits = (part: Text | Media): boolean =>
    part.type === "text" || !!family.resultMedia?.includes(part.kind);
  if (!results.every(({ content }) => content.every(fits))) {
    rest = liftResultMedia(parts).rest;
    results = results.map((result) => ({
      ...result,
      content: result.content.filter(({ type }) => type === "text"),
    }));
  }
  const hasDocument = rest.some((part) => part.type === "media" && part.kind === "document");
  // A document is rejected in a turn that has no text.
  if (hasDocument && !rest.some(({ type }) => type === "text")) rest = [CAPTION, ...rest];
  const mayShare = !family.resultsAlone && !(family.isClaude && hasDocument);
  if (mayShare || results.length === 0 || rest.length === 0) {
    return [{ role: "user", parts: [...results, ...rest] }];
  }
  warnings.changed("turn_order");
  return [{ role: "user", parts: results }, ACKNOWLEDGEMENT, { role: "user", parts: rest }];
}

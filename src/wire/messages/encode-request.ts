import type { Hints, Prompt } from "../canonical";
import type { JsonObject } from "../json";
import { unlessEmpty } from "../lenient";
import { budgetWithin, LEAST_CLAUDE_BUDGET } from "../output-limit";
import { budgetOf, effortAmong } from "../reasoning";
import type { Target } from "../target";
import { askForFormat, type DialogueTurn, splitSystem } from "../turns";
import type { Warnings } from "../warnings";
import { cacheControl, limitCacheMarks } from "./cache-marks";
import { closeSchema, encodeToolChoice, encodeTools, isRecursive } from "./encode-tools";
import { encodeSystem, encodeTurns } from "./encode-turns";
import { type ClaudeTraits, traitsOf } from "./models";

export function encodeRequest(prompt: Prompt, target: Target, warnings: Warnings): JsonObject {
  const traits = traitsOf(target.model);
  const { format } = prompt;
  const enforced = format?.type === "schema" && traits.structuredOutput && !isRecursive(format.schema);
  if (format && !enforced) warnings.changed("response_format");
  const turns = format && !enforced ? askForFormat(prompt.turns, format) : prompt.turns;
  const { system, dialogue } = splitSystem(turns, warnings);

  const limit = prompt.outputLimit ?? target.maxOutputTokens;
  const { thinking, effort } = encodeThinking(prompt, dialogue, limit, traits, warnings);
  const { user, ...sampling } = encodeHints(prompt.hints, thinking ? "none" : traits.sampling, warnings);
  // A stop sequence of white space alone is rejected.
  const stop = prompt.stop.filter((sequence) => sequence.trim() !== "");
  if (stop.length < prompt.stop.length) warnings.dropped("stop");
  const schema = enforced && closeSchema({ description: format.description, ...format.schema }, warnings);

  const body = {
    model: target.model,
    max_tokens: limit,
    system: encodeSystem(system),
    messages: encodeTurns(dialogue, traits.prefill && !thinking && !enforced, warnings),
    tools: unlessEmpty(encodeTools(prompt.tools, traits, warnings)),
    tool_choice: encodeToolChoice(prompt),
    thinking,
    output_config: unlessEmpty({ effort, format: schema ? { type: "json_schema", schema } : undefined }),
    stop_sequences: unlessEmpty(stop),
    ...sampling,
    metadata: unlessEmpty({ user_id: user }),
    cache_control: cacheControl(prompt.cache),
    stream: prompt.stream || undefined,
  };
  limitCacheMarks(body, warnings);
  return body;
}

function encodeThinking(
  { reasoning, toolChoice }: Prompt,
  dialogue: DialogueTurn[],
  limit: number,
  traits: ClaudeTraits,
  warnings: Warnings,
): { thinking?: JsonObject; effort?: string } {
  if (!reasoning) return {};
  if (budgetOf(reasoning) === 0) {
    return traits.thinksByDefault ? { effort: effortAmong(traits.efforts, reasoning, warnings) } : {};
  }
  const forcesTool = toolChoice === "required" || typeof toolChoice === "object";
  if (traits.thinking === "adaptive" && !forcesTool) {
    // Newer models leave out the text of their thinking unless it is asked for.
    const thinking = { type: "adaptive", display: "summarized" };
    return { thinking, effort: effortAmong(traits.efforts, reasoning, warnings) };
  }
  if (
    traits.thinking === "budget" &&
    !forcesTool &&
    limit > LEAST_CLAUDE_BUDGET &&
    !inUnsignedLoop(dialogue)
  ) {
    const budget = budgetWithin(
      Math.max(budgetOf(reasoning), LEAST_CLAUDE_BUDGET),
      limit,
      LEAST_CLAUDE_BUDGET,
    );
    if (budget !== budgetOf(reasoning)) warnings.changed("reasoning");
    return { thinking: { type: "enabled", budget_tokens: budget } };
  }
  warnings.dropped("reasoning");
  return {};
}

/** With a budget, a tool loop that is under way must have begun with Claude's own signed thinking. */
export function inUnsignedLoop(dialogue: DialogueTurn[]): boolean {
  const asked = dialogue.findLastIndex(
    ({ role, parts }) => role === "user" && parts[0]?.type !== "tool_result",
  );
  const opening = dialogue[asked + 1];
  return opening !== undefined && !opening.parts.some((part) => part.type === "thinking" && part.signature);
}

function encodeHints(hints: Hints, sampling: ClaudeTraits["sampling"], warnings: Warnings): Hints {
  const accepted: (keyof Hints)[] = sampling === "none" ? ["user"] : ["user", "temperature", "top_k"];
  if (sampling === "all" || (sampling === "one" && hints.temperature === undefined)) accepted.push("top_p");
  const kept = warnings.keepHints(hints, accepted);
  if (kept.temperature === undefined || kept.temperature <= 1) return kept;
  warnings.changed("temperature");
  return { ...kept, temperature: 1 };
}

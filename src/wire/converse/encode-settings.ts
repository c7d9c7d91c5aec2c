import type { Hints, Prompt } from "../canonical";
import type { JsonObject } from "../json";
import { pick } from "../lenient";
import { encodeRequest as encodeForClaude, inUnsignedLoop } from "../messages/encode-request";
import { traitsOf } from "../messages/models";
import { budgetOf, effortAmong } from "../reasoning";
import type { Target } from "../target";
import { type DialogueTurn, PROMPT_TO_GO_ON } from "../turns";
import type { Warnings } from "../warnings";
import type { Family } from "./models";

const MIDDLING = { effort: "medium" } as const;

interface Settings {
  inferenceConfig: JsonObject;
  /** For `additionalModelRequestFields`, which Bedrock hands to the model as they are. */
  modelFields: JsonObject;
}

/** Claude's rules for thinking and sampling are the same as on Messages, so that encoder applies them. */
export function claudeSettings(
  prompt: Prompt,
  dialogue: DialogueTurn[],
  target: Target,
  warnings: Warnings,
): Settings {
  const { toolChoice, outputLimit, stop } = prompt;
  const hints = warnings.keepHints(prompt.hints, ["temperature", "top_p", "top_k"]);
  const needsSignature = traitsOf(target.model).thinking === "budget" && inUnsignedLoop(dialogue);
  if (needsSignature && prompt.reasoning && budgetOf(prompt.reasoning) > 0) warnings.dropped("reasoning");
  const reasoning = needsSignature ? undefined : prompt.reasoning;
  const body = encodeForClaude(
    { turns: [PROMPT_TO_GO_ON], tools: [], stream: false, toolChoice, outputLimit, stop, hints, reasoning },
    target,
    warnings,
  );
  const { max_tokens: maxTokens, temperature, top_p: topP, stop_sequences: stopSequences } = body;
  return {
    inferenceConfig: { maxTokens, temperature, topP, stopSequences },
    modelFields: pick(body, ["thinking", "output_config", "top_k"]),
  };
}

export function otherSettings(prompt: Prompt, family: Family, warnings: Warnings): Settings {
  const accepted: (keyof Hints)[] = family.rejectsSampling ? [] : ["temperature", "top_p"];
  const { temperature, top_p: topP } = warnings.keepHints(prompt.hints, accepted);
  if (temperature !== undefined && temperature > 1) warnings.changed("temperature");
  const stop = family.rejectsStop ? [] : prompt.stop.filter((sequence) => sequence.trim() !== "");
  if (stop.length < prompt.stop.length) warnings.dropped("stop");
  return {
    inferenceConfig: {
      maxTokens: prompt.outputLimit,
      temperature: temperature && Math.min(temperature, 1),
      topP,
      stopSequences: stop.length > 0 ? stop : undefined,
    },
    modelFields: reasoningFields(prompt, family, warnings),
  };
}

function reasoningFields({ reasoning }: Prompt, family: Family, warnings: Warnings): JsonObject {
  if (!reasoning) return {};
  if (!family.reasoning) {
    if (budgetOf(reasoning) > 0) warnings.dropped("reasoning");
    return {};
  }
  // Most of these models think only when they are given a level.
  const asked = reasoning.effort || reasoning.budgetTokens !== undefined ? reasoning : MIDDLING;
  const effort = effortAmong(family.reasoning.efforts, asked, warnings);
  return effort ? family.reasoning.fields(effort) : {};
}

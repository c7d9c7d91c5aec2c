import { EFFORTS, type Format, type Hints, type Prompt, type Reasoning } from "../canonical";
import { expectNumber, expectString, malformed, optional, unsupported } from "../expect";
import type { Json, JsonObject } from "../json";
import { isPresent, numberOf, textOf } from "../lenient";
import type { Warnings } from "../warnings";
import { decodeSchema } from "./decode-schema";
import { decodeTools } from "./decode-tools";
import { decodeTurns } from "./decode-turns";
import { expectFields } from "./spellings";

const HINTS = [
  ["temperature", "temperature"],
  ["top_p", "topP"],
  ["top_k", "topK"],
  ["seed", "seed"],
  ["frequency_penalty", "frequencyPenalty"],
  ["presence_penalty", "presencePenalty"],
] as const;

const KNOWN = ["model", "contents", "systemInstruction", "tools", "toolConfig", "generationConfig"];
const KNOWN_IN_CONFIG = [
  ...HINTS.map(([, field]) => field),
  ...["maxOutputTokens", "stopSequences", "candidateCount", "responseModalities", "thinkingConfig"],
  ...["responseMimeType", "responseSchema", "responseJsonSchema"],
];

export function decodeRequest(written: JsonObject, stream: boolean, warnings: Warnings): Prompt {
  const body = expectFields(written, "body");
  const config = expectFields(body.generationConfig ?? {}, "generationConfig");
  refuseWhatCannotCross(body, config);
  warnings.droppedOthers(body, KNOWN);
  warnings.droppedOthers(config, KNOWN_IN_CONFIG, "generationConfig.");
  const hints: Hints = {};
  for (const [hint, field] of HINTS) hints[hint] = numberIn(config, field);
  return {
    ...decodeTools(body, warnings),
    turns: decodeTurns(body, warnings),
    format: decodeFormat(config),
    reasoning: optional(decodeReasoning, config.thinkingConfig, "generationConfig.thinkingConfig"),
    outputLimit: numberIn(config, "maxOutputTokens"),
    stop: [config.stopSequences ?? []]
      .flat()
      .map((stop) => expectString(stop, "generationConfig.stopSequences")),
    hints,
    stream,
  };
}

function refuseWhatCannotCross(body: JsonObject, config: JsonObject): void {
  if (body.cachedContent) throw unsupported("`cachedContent`", "Send the content itself.");
  if ((numberIn(config, "candidateCount") ?? 1) > 1)
    throw unsupported("`candidateCount` above 1", "Send a request for each answer.");
  const modalities = [config.responseModalities ?? []].flat();
  if (modalities.some((modality) => textOf(modality).toUpperCase() !== "TEXT"))
    throw unsupported("`responseModalities` other than TEXT");
}

function numberIn(fields: JsonObject, name: string): number | undefined {
  return isPresent(fields[name]) ? expectNumber(numberOf(fields[name]), name) : undefined;
}

function decodeFormat({
  responseMimeType,
  responseSchema,
  responseJsonSchema,
}: JsonObject): Format | undefined {
  const type = expectString(responseMimeType ?? "", "generationConfig.responseMimeType");
  if (!["", "text/plain", "application/json"].includes(type))
    throw unsupported(`A \`responseMimeType\` of \`${type.slice(0, 80)}\``);
  const schema = optional(
    decodeSchema,
    responseJsonSchema ?? responseSchema,
    "generationConfig.responseSchema",
  );
  if (schema) return { type: "schema", schema };
  return type === "application/json" ? { type: "json" } : undefined;
}

function decodeReasoning(value: Json | undefined, path: string): Reasoning | undefined {
  const fields = expectFields(value, path);
  const level = expectString(fields.thinkingLevel ?? "", `${path}.thinkingLevel`).toLowerCase();
  const effort = EFFORTS.find((known) => known === level);
  if (effort) return { effort };
  if (level !== "" && level !== "thinking_level_unspecified")
    throw malformed(`${path}.thinkingLevel`, "MINIMAL, LOW, MEDIUM or HIGH");
  const budgetTokens = numberIn(fields, "thinkingBudget");
  if (budgetTokens === undefined) return fields.includeThoughts ? {} : undefined;
  if (budgetTokens === 0) return { effort: "none" };
  // -1 leaves the amount to the model.
  return budgetTokens < 0 ? {} : { budgetTokens };
}

import type { Format, Prompt } from "../canonical";
import type { JsonObject } from "../json";
import { unlessEmpty } from "../lenient";
import { stringifyExact } from "../long-integers";
import { closeSchema, encodeTools, isRecursive } from "../messages/encode-tools";
import { encodeSystem } from "../messages/encode-turns";
import { traitsOf } from "../messages/models";
import type { Target } from "../target";
import { askForFormat, splitSystem } from "../turns";
import type { Warnings } from "../warnings";
import { placeCachePoints } from "./cache-points";
import { claudeSettings, otherSettings } from "./encode-settings";
import { encodeTurns } from "./encode-turns";
import { closeDialogue, fitTurns, toolsAsText } from "./fit-turns";
import { type Family, familyOf } from "./models";

/** Where Claude tells the stop sequence that it met, in a reply and in a stream. */
const STOP_SEQUENCE_PATHS = ["/stop_sequence", "/delta/stop_sequence"];

/** The model and the kind of answer are named in the path. */
export function encodeRequest(prompt: Prompt, target: Target, warnings: Warnings): JsonObject {
  const family = familyOf(target.model);
  const { format } = prompt;
  const outputConfig = format && encodeFormat(format, family, warnings);
  const turns = format && !outputConfig ? askForFormat(prompt.turns, format) : prompt.turns;
  const split = splitSystem(turns, warnings);
  const offered = encodeToolSpecs(prompt, target, family, warnings);
  const history = offered.length > 0 ? split.dialogue : toolsAsText(split.dialogue, warnings);
  const dialogue = fitTurns(history, family, warnings);

  const { inferenceConfig, modelFields } = family.isClaude
    ? claudeSettings(prompt, dialogue, target, warnings)
    : otherSettings(prompt, family, warnings);
  const mayPrefill =
    !!family.isClaude && traitsOf(target.model).prefill && !modelFields.thinking && !outputConfig;
  const prefix = {
    tools: offered,
    system: (encodeSystem(split.system) ?? []).map(({ text, cache_control }) => ({ text, cache_control })),
    messages: encodeTurns(closeDialogue(dialogue, mayPrefill, warnings), family, warnings),
  };
  const { tools, system, messages } = placeCachePoints(prefix, prompt.cache, family, warnings);
  return {
    system: unlessEmpty(system),
    messages,
    toolConfig: unlessEmpty(tools) && { tools, toolChoice: encodeToolChoice(prompt, family, warnings) },
    inferenceConfig,
    outputConfig,
    additionalModelRequestFields: unlessEmpty(modelFields),
    additionalModelResponseFieldPaths:
      family.isClaude && inferenceConfig.stopSequences ? STOP_SEQUENCE_PATHS : undefined,
  };
}

function encodeFormat(format: Format, family: Family, warnings: Warnings): JsonObject | undefined {
  if (format.type !== "schema" || !family.structuredOutput || isRecursive(format.schema)) {
    warnings.changed("response_format");
    return undefined;
  }
  const { name = "answer", description } = format;
  const jsonSchema = { name, description, schema: stringifyExact(closeSchema(format.schema, warnings)) };
  return { textFormat: { type: "json_schema", structure: { jsonSchema } } };
}

function encodeToolSpecs(prompt: Prompt, target: Target, family: Family, warnings: Warnings): JsonObject[] {
  // Converse has no choice of `none`, but a tool that is not offered cannot be called.
  if (prompt.toolChoice === "none") {
    warnings.dropped("tools");
    return [];
  }
  const traits = { ...traitsOf(target.model), structuredOutput: !!family.structuredOutput };
  return encodeTools(prompt.tools, traits, warnings).map((tool) => ({
    toolSpec: {
      name: tool.name,
      description: tool.description || undefined,
      inputSchema: { json: tool.input_schema },
      strict: tool.strict,
    },
    cache_control: tool.cache_control,
  }));
}

function encodeToolChoice(prompt: Prompt, family: Family, warnings: Warnings): JsonObject | undefined {
  const { toolChoice, parallelToolCalls } = prompt;
  if (parallelToolCalls === false) warnings.dropped("parallel_tool_calls");
  if (toolChoice !== "required" && typeof toolChoice !== "object") return undefined;
  if (family.forcesTools)
    return toolChoice === "required" ? { any: {} } : { tool: { name: toolChoice.name } };
  warnings.dropped("tool_choice");
  return undefined;
}

import type { Format, Prompt, Tool } from "../canonical";
import type { JsonObject } from "../json";
import { unlessEmpty } from "../lenient";
import { canBeStrict, effortFor, hintsFor, isReasoningModel, turnsMentioningJson } from "../openai-models";
import { parametersOf } from "../schema";
import type { Target } from "../target";
import { askForFormat, hasCacheHint } from "../turns";
import type { Warnings } from "../warnings";
import { limitFieldOf } from "./amend";
import { encodeTurns } from "./encode-turns";

const MOST_STOPS = 4;

export function encodeRequest(prompt: Prompt, target: Target, warnings: Warnings): JsonObject {
  const { quirks } = target;
  const { toolChoice } = prompt;
  const forced = toolChoice === "required" || typeof toolChoice === "object";
  const thinkingOff = forced && quirks.forcedToolNeedsNoThinking;
  if (thinkingOff && prompt.reasoning) warnings.dropped("reasoning");
  const effort = thinkingOff ? undefined : effortFor(prompt, target, warnings);
  const rejected = quirks.rejects?.on.test(target.model) ? quirks.rejects.settings : [];
  const accepted = hintsFor(target, effort, [
    "temperature",
    "top_p",
    "frequency_penalty",
    "presence_penalty",
  ]).filter((hint) => !rejected.includes(hint));
  const { seed, ...hints } = warnings.keepHints(prompt.hints, [...accepted, "seed"]);

  const stop = prompt.stop.slice(
    0,
    isReasoningModel(target.model) || rejected.includes("stop") ? 0 : MOST_STOPS,
  );
  if (stop.length < prompt.stop.length) warnings.dropped("stop");
  if (prompt.cache || (!quirks.cacheControl && hasCacheHint(prompt.turns))) warnings.dropped("cache_control");

  let { format } = prompt;
  let turns = turnsMentioningJson(prompt);
  if (format?.type === "schema" && quirks.noJsonSchema) {
    warnings.changed("response_format");
    turns = askForFormat(turns, format);
    format = { type: "json" };
  }

  return {
    model: target.model,
    messages: encodeTurns(turns, quirks, warnings),
    tools: unlessEmpty(prompt.tools.map((tool) => encodeTool(tool, warnings))),
    tool_choice:
      typeof toolChoice === "object" ? { type: "function", function: { name: toolChoice.name } } : toolChoice,
    parallel_tool_calls: prompt.parallelToolCalls,
    response_format: format && encodeFormat(format, warnings),
    reasoning_effort: effort,
    thinking: thinkingOff ? { type: "disabled" } : undefined,
    [limitFieldOf(target)]: prompt.outputLimit,
    stop: unlessEmpty(stop),
    [quirks.seedField ?? "seed"]: seed,
    ...hints,
    stream: prompt.stream || undefined,
  };
}

function encodeTool(tool: Tool, warnings: Warnings): JsonObject {
  const parameters = parametersOf(tool, warnings);
  const strict = (tool.strict && canBeStrict(parameters, warnings)) || undefined;
  return {
    type: "function",
    function: { name: tool.name, description: tool.description, parameters, strict },
  };
}

function encodeFormat(format: Format, warnings: Warnings): JsonObject {
  if (format.type === "json") return { type: "json_object" };
  const { name = "answer", description, schema } = format;
  const strict = (format.strict && canBeStrict(schema, warnings)) || undefined;
  return { type: "json_schema", json_schema: { name, description, schema, strict } };
}

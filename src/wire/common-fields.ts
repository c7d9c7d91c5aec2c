/**
 * Top-level fields that bear on cost and mean the same on Chat, Responses and Messages. Routers such as
 * OpenRouter serve all three wires, and honour their own extras on each.
 */

import { expectArray, expectBoolean, malformed, optional, refuseCaseVariants } from "./expect";
import type { Json, JsonObject } from "./json";
import { countOf, isPresent, objectOf, objectsOf, textOf } from "./lenient";
import type { Demand } from "./metering";
import { LIMIT_FIELDS, namedLimit } from "./output-limit";
import type { Tally } from "./tally";
import type { Target } from "./target";

const ANSWER_FIELDS = ["n", "best_of", "n_cmpl", "num_return_sequences"];
const MOST_ANSWERS = 128;

/** Fields that switch on a provider's tool without an entry in `tools`. */
const TOOL_SWITCHES = Object.entries({
  web_search_options: "web_search",
  search_parameters: "web_search",
  enable_search: "web_search",
  mcp_servers: "mcp",
  data_sources: "data_sources",
  compaction: "compaction",
});

/** Models that search, or run other tools, unasked. */
const SEARCHING_MODEL = /:online\b|-search-(preview|api)|(^|\/)(sonar|compound)\b/i;

const GUARDED = [
  ...LIMIT_FIELDS,
  ...ANSWER_FIELDS,
  ...TOOL_SWITCHES.map(([field]) => field),
  ...["model", "models", "fallbacks", "preset", "plugins", "tools", "service_tier", "speed", "background"],
  ...["stream", "stream_options", "modalities", "audio", "thinking", "reasoning", "context_management"],
  ...["messages", "input", "system", "cache_control", "container", "thread"],
  ...["prompt", "conversation", "previous_response_id"],
];

export function checkCommonFields(body: JsonObject, leastLimit = 1): void {
  refuseCaseVariants(body, GUARDED);
  optional(expectBoolean, body.stream, "stream");
  optional(expectBoolean, body.background, "background");
  optional(expectArray, body.tools, "tools");
  for (const field of LIMIT_FIELDS) checkCount(body[field], field, leastLimit);
  for (const field of ANSWER_FIELDS) checkCount(body[field], field, 1, MOST_ANSWERS);
  for (const fallback of objectsOf(body.fallbacks))
    checkCount(fallback.max_tokens, "fallbacks.max_tokens", 1);
}

/** Some servers read 0 or -1 as no limit at all. */
export function checkCount(value: Json | undefined, path: string, least: number, most = 2 ** 31 - 1): void {
  if (!isPresent(value)) return;
  if (typeof value !== "number" || !Number.isInteger(value) || value < least || value > most) {
    throw malformed(path, `a whole number from ${least} to ${most}`);
  }
}

export function commonDemand(body: JsonObject, bodyBytes: number, target: Target, tally: Tally): Demand {
  for (const [field, tool] of TOOL_SWITCHES) {
    const value = body[field];
    if (value && !(Array.isArray(value) && value.length === 0)) tally.providerTools.add(tool);
  }
  for (const plugin of objectsOf(body.plugins)) {
    tally.providerTool(plugin.id === "web" ? "web_search" : textOf(plugin.id), plugin);
  }
  tally.fallbacks(body);
  if ([target.model, ...tally.otherModels].some((model) => SEARCHING_MODEL.test(model))) {
    tally.providerTools.add("web_search");
  }
  tally.cacheMark(body);
  const fast = [body, ...objectsOf(body.fallbacks)].some(({ speed }) => speed === "fast");
  const modalities = Array.isArray(body.modalities) ? body.modalities : [body.modalities ?? "text"];
  return {
    ...tally.demand(bodyBytes),
    outputLimit: namedLimit(body),
    answers: Math.max(1, ...ANSWER_FIELDS.map((field) => countOf(body[field]))),
    mediaOutput:
      modalities.some((modality) => modality !== "text") ||
      isPresent(objectOf(body.audio).voice) ||
      /-image\b/.test(target.model),
    serviceTier: fast ? "fast" : textOf(body.service_tier) || undefined,
    background: body.background === true,
  };
}

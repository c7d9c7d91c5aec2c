import { isObject, type JsonObject } from "../json";
import { isPresent, numberOf, objectOf, pick } from "../lenient";
import { budgetWithin } from "../output-limit";
import type { Target } from "../target";
import { spellingsOf, valuesAt } from "./spellings";

/** The least thinking budget that every model accepts. */
export const LEAST_BUDGET = 512;

const COUNTED_BY_VERTEX = ["contents", "systemInstruction", "tools", "generationConfig"].flatMap(spellingsOf);
const COUNTED = [...COUNTED_BY_VERTEX, ...["toolConfig", "cachedContent"].flatMap(spellingsOf)];

export function amend(body: JsonObject, target: Target, outputLimit: number | undefined): JsonObject {
  const changes: JsonObject = {};
  // The path names the model. One in the body must not name another.
  if (isPresent(body.model) && body.model !== target.model) changes.model = `models/${target.model}`;
  if (target.provider === "vertex") changes.model = undefined;
  if (outputLimit === undefined) return changes;
  for (const key of keysFor(body, "generationConfig")) {
    const config = objectOf(body[key]);
    const limits = valuesAt(config, "maxOutputTokens");
    if (limits.length > 0 && limits.every((limit) => numberOf(limit) <= outputLimit)) continue;
    changes[key] = lowerConfig(config, outputLimit);
  }
  return changes;
}

export function countRequest(body: JsonObject, target: Target): JsonObject | undefined {
  // Vertex takes the fields unwrapped, and has none for a cache, so it would count too few.
  if (target.provider === "vertex")
    return valuesAt(body, "cachedContent").length > 0 ? undefined : pick(body, COUNTED_BY_VERTEX);
  return { generateContentRequest: { model: `models/${target.model}`, ...pick(body, COUNTED) } };
}

function lowerConfig(config: JsonObject, limit: number): JsonObject {
  const lowered = { ...config };
  for (const key of keysFor(config, "maxOutputTokens"))
    lowered[key] = Math.min(numberOf(config[key]) || limit, limit);
  for (const key of spellingsOf("thinkingConfig")) {
    if (!isObject(config[key])) continue;
    const thinking = { ...config[key] };
    for (const field of spellingsOf("thinkingBudget")) {
      const budget = numberOf(thinking[field]);
      if (budget > 0) thinking[field] = budgetWithin(budget, limit, LEAST_BUDGET);
    }
    lowered[key] = thinking;
  }
  return lowered;
}

/** The spellings that the object uses, or the usual one if it uses none. */
function keysFor(object: JsonObject, name: string): string[] {
  const used = spellingsOf(name).filter((key) => object[key] !== undefined);
  return used.length > 0 ? used : [name];
}

import type { JsonObject } from "../json";
import { countOf, objectOf, pick } from "../lenient";
import { budgetWithin, LEAST_CLAUDE_BUDGET } from "../output-limit";
import type { Target } from "../target";

export function amend(body: JsonObject, _target: Target, outputLimit: number | undefined): JsonObject {
  const config = objectOf(body.inferenceConfig);
  if (outputLimit === undefined || outputLimit >= (countOf(config.maxTokens) || Infinity)) return {};
  const changes: JsonObject = { inferenceConfig: { ...config, maxTokens: outputLimit } };
  const fields = objectOf(body.additionalModelRequestFields);
  const thinking = objectOf(fields.thinking);
  if (typeof thinking.budget_tokens === "number") {
    const budget_tokens = budgetWithin(thinking.budget_tokens, outputLimit, LEAST_CLAUDE_BUDGET);
    changes.additionalModelRequestFields = { ...fields, thinking: { ...thinking, budget_tokens } };
  }
  return changes;
}

export function countRequest(body: JsonObject): JsonObject {
  return {
    input: { converse: pick(body, ["messages", "system", "toolConfig", "additionalModelRequestFields"]) },
  };
}

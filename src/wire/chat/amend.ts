import type { JsonObject } from "../json";
import { objectOf } from "../lenient";
import { isReasoningModel } from "../openai-models";
import { budgetChanges, budgetWithin, limitChanges, namedLimit } from "../output-limit";
import type { Target } from "../target";
import { asksForUsage } from "./usage";

export function limitFieldOf({ model, quirks }: Target): "max_tokens" | "max_completion_tokens" {
  const needsNewer = isReasoningModel(model) || quirks.newerLimitFieldOn?.test(model);
  return quirks.outputLimitField ?? (needsNewer ? "max_completion_tokens" : "max_tokens");
}

export function amend(body: JsonObject, target: Target, outputLimit: number | undefined): JsonObject {
  const changes: JsonObject = {
    model: target.model,
    ...limitFieldChanges(body, target, outputLimit),
    ...budgetChanges(body, "thinking", "budget_tokens", outputLimit),
    ...budgetChanges(body, "reasoning", "max_tokens", outputLimit),
  };
  if (typeof body.thinking_budget === "number") {
    // DashScope rejects a budget that is not below `max_completion_tokens`.
    const limit = outputLimit ?? (changes.max_completion_tokens ? namedLimit(body) : undefined);
    if (limit !== undefined) changes.thinking_budget = budgetWithin(body.thinking_budget, limit, 1);
  }
  if (body.stream === true && !target.quirks.rejectsStreamOptions && !asksForUsage(body)) {
    changes.stream_options = { ...objectOf(body.stream_options), include_usage: true };
  }
  return changes;
}

function limitFieldChanges(body: JsonObject, target: Target, limit: number | undefined): JsonObject {
  const field = limitFieldOf(target);
  const other = field === "max_tokens" ? "max_completion_tokens" : "max_tokens";
  // OpenAI's reasoning models reject `max_tokens`.
  if (target.quirks.readsBothLimitFields && !isReasoningModel(target.model)) {
    return limitChanges(body, [field, other], limit);
  }
  return {
    ...limitChanges(body, [field], limit),
    ...(typeof body[other] === "number" && { [other]: undefined }),
  };
}

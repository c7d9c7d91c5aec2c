import { isObject, type JsonObject } from "../json";
import { pick } from "../lenient";
import { budgetChanges, limitChanges } from "../output-limit";
import type { Target } from "../target";

const COUNTED = [
  "messages",
  "system",
  "tools",
  "tool_choice",
  "thinking",
  "output_config",
  "output_format",
  "mcp_servers",
  "context_management",
];

export function amend(body: JsonObject, target: Target, outputLimit: number | undefined): JsonObject {
  const changes: JsonObject = { model: target.model, ...lowered(body, outputLimit) };
  if (target.provider === "vertex") {
    changes.anthropic_version = "vertex-2023-10-16";
    // Vertex takes the model from the path, and rejects one in the body.
    changes.model = undefined;
  }
  // Each fallback may have a limit and a thinking budget of its own.
  if (Array.isArray(body.fallbacks) && outputLimit !== undefined) {
    changes.fallbacks = body.fallbacks.map((fallback) =>
      isObject(fallback)
        ? {
            ...fallback,
            ...lowered({ ...fallback, max_tokens: fallback.max_tokens ?? body.max_tokens }, outputLimit),
          }
        : fallback,
    );
  }
  return changes;
}

/** The count endpoint knows nothing of a stored thread or a container's skills, so it would count too few. */
export function countRequest(body: JsonObject, target: Target): JsonObject | undefined {
  return body.thread || body.container ? undefined : { model: target.model, ...pick(body, COUNTED) };
}

function lowered(attempt: JsonObject, limit: number | undefined): JsonObject {
  return {
    ...limitChanges(attempt, ["max_tokens"], limit),
    ...budgetChanges(attempt, "thinking", "budget_tokens", limit),
  };
}

import { clampUsage } from "../clamp-usage";
import type { JsonObject } from "../json";
import { countOf, objectsOf } from "../lenient";
import type { Usage } from "../metering";

/** The input count leaves out the cache, and reasoning is not counted apart from the rest of the output. */
export function readUsage(usage: JsonObject): Usage | undefined {
  const cacheReadTokens = countOf(usage.cacheReadInputTokens);
  const cacheWriteTokens = countOf(usage.cacheWriteInputTokens);
  return clampUsage({
    inputTokens: countOf(usage.inputTokens) + cacheReadTokens + cacheWriteTokens,
    cacheReadTokens,
    cacheWriteTokens,
    cacheWriteHourTokens: countOf(objectsOf(usage.cacheDetails).find(({ ttl }) => ttl === "1h")?.inputTokens),
    outputTokens: countOf(usage.outputTokens),
  });
}

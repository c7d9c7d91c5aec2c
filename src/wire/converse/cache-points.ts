import type { CacheHint } from "../canonical";
import type { JsonObject } from "../json";
import { objectOf, objectsOf } from "../lenient";
import { cacheControl, limitCacheMarks } from "../messages/cache-marks";
import type { Warnings } from "../warnings";
import type { Family } from "./models";

export interface Prefix {
  tools: JsonObject[];
  system: JsonObject[];
  messages: JsonObject[];
}

/**
 * Turns each block's `cache_control` into a cache point after it. Bedrock has Anthropic's limits on their
 * number and order. `whole` asks for one at the very end.
 */
export function placeCachePoints(
  prefix: Prefix,
  whole: CacheHint | undefined,
  family: Family,
  warnings: Warnings,
): Prefix {
  const { tools, system, messages } = prefix;
  const blocks = [...tools, ...system, ...messages.flatMap(({ content }) => objectsOf(content))];
  const last = blocks.at(-1);
  if (last) last.cache_control ??= cacheControl(whole);
  for (const block of blocks.filter(({ cache_control }) => cache_control)) {
    if (!mayPrecedePoint(block, family)) {
      block.cache_control = undefined;
      warnings.dropped("cache_control");
    } else if (objectOf(block.cache_control).ttl && !family.cachesForAnHour) {
      block.cache_control = cacheControl("short");
      warnings.changed("cache_control");
    }
  }
  limitCacheMarks({ tools, system, messages }, warnings);
  return {
    tools: withPoints(tools),
    system: withPoints(system),
    messages: messages.map(({ role, content }) => ({ role, content: withPoints(objectsOf(content)) })),
  };
}

function mayPrecedePoint({ text, document }: JsonObject, { cachePoints }: Family): boolean {
  if (cachePoints === "text") return text !== undefined;
  return cachePoints === "anywhere" && (!document || objectOf(document).format === "pdf");
}

function withPoints(blocks: JsonObject[]): JsonObject[] {
  return blocks.flatMap(({ cache_control, ...block }) =>
    cache_control ? [block, { cachePoint: { type: "default", ttl: objectOf(cache_control).ttl } }] : [block],
  );
}

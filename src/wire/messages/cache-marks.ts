import type { CacheHint } from "../canonical";
import type { JsonObject } from "../json";
import { objectOf, objectsOf } from "../lenient";
import type { Warnings } from "../warnings";

const MOST_MARKS = 4;

export function cacheControl(hint: CacheHint | undefined): JsonObject | undefined {
  return hint && { type: "ephemeral", ttl: hint === "hour" ? "1h" : undefined };
}

/** Edits a freshly encoded body. Anthropic takes four marks, and no hour-long mark after a short one. */
export function limitCacheMarks(body: JsonObject, warnings: Warnings): void {
  const marked: JsonObject[] = [];
  for (const list of [
    body.tools,
    body.system,
    ...objectsOf(body.messages).map(({ content }) => content),
    body,
  ]) {
    for (const holder of objectsOf(list)) if (holder.cache_control) marked.push(holder);
  }
  // The later marks cover the longer prefixes.
  for (const holder of marked.splice(0, marked.length - MOST_MARKS)) {
    holder.cache_control = undefined;
    warnings.dropped("cache_control");
  }
  let afterShort = false;
  for (const holder of marked) {
    if (!objectOf(holder.cache_control).ttl) afterShort = true;
    else if (afterShort) {
      holder.cache_control = cacheControl("short");
      warnings.changed("cache_control");
    }
  }
}

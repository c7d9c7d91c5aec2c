import type { Hints } from "./canonical";
import type { JsonObject } from "./json";
import { isPresent } from "./lenient";

const MOST_WARNINGS = 24;

/** What translation left out or altered. A name may be the client's own, so it is made safe for a header. */
export class Warnings {
  readonly list: string[] = [];

  dropped(name: string): void {
    this.add("dropped", name);
  }

  changed(name: string): void {
    this.add("changed", name);
  }

  /** Names every member that holds something and is not among the known ones. */
  droppedOthers(object: JsonObject, known: readonly string[], prefix = ""): void {
    for (const key in object) {
      if (known.includes(key)) continue;
      const value = object[key];
      if (Array.isArray(value) ? value.length > 0 : isPresent(value)) this.dropped(prefix + key);
    }
  }

  /** The hints that a target takes. The rest are named, unless they only restate a default. */
  keepHints(hints: Hints, accepted: readonly (keyof Hints)[]): Hints {
    const kept = Object.entries(hints).filter(([name, value]) => {
      if (accepted.some((hint) => hint === name)) return true;
      if (value !== undefined && value !== NEUTRAL_HINTS[name]) this.dropped(name);
      return false;
    });
    return Object.fromEntries(kept);
  }

  private add(verb: string, name: string): void {
    const warning =
      this.list.length < MOST_WARNINGS ? `${verb}:${name.slice(0, 48).replace(/[^\w.-]/g, "_")}` : "more";
    if (!this.list.includes(warning)) this.list.push(warning);
  }
}

const NEUTRAL_HINTS: JsonObject = {
  temperature: 1,
  top_p: 1,
  frequency_penalty: 0,
  presence_penalty: 0,
  service_tier: "auto",
};

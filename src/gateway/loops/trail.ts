import { hash } from "node:crypto";
import type { Footprint } from "../../db/schema";
import type { Json } from "../../wire/json";
import { objectsOf } from "../../wire/lenient";
import { fingerprint, readSteps } from "../../wire/steps";
import { printable } from "../headers";

const LONGEST_CYCLE = 4;

/** A conversation's last steps, as many as a loop of `repeats` can span. `earlier` is what came before `turns`. */
export function trailOf(turns: Json[], repeats: number, earlier: Footprint[] = []): Footprint[] {
  const length = LONGEST_CYCLE * repeats;
  const [opening, ...steps] = readSteps(objectsOf(turns));
  const trail = earlier.slice(0, -1);
  const last = earlier.at(-1);
  // The calls that the last answer made are either answered at once, or sent again with their results.
  const sentAgain = last && !opening?.results.length && steps[0] && storable(steps[0].id) === last.id;
  if (last && !sentAgain) trail.push({ ...last, results: last.results || digest(opening?.results ?? []) });

  const before = (last?.number ?? 0) - (sentAgain ? 1 : 0) + Math.max(0, steps.length - length);
  for (const [index, { id, calls, results }] of steps.slice(-length).entries()) {
    trail.push({
      number: before + index + 1,
      id: storable(id),
      calls: digest(calls),
      results: digest(results),
    });
  }
  return trail.slice(-length);
}

/** The shortest run of steps that the trail ends with `repeats` times over. */
export function cycleIn(trail: Footprint[], repeats: number): Footprint[] | undefined {
  for (let length = 1; length <= LONGEST_CYCLE && length * repeats <= trail.length; length++) {
    const tail = trail.slice(-length * repeats);
    const repeated = tail.every(({ calls, results }, index) => {
      const first = tail[index % length];
      return results !== "" && calls === first?.calls && results === first.results;
    });
    if (repeated) return tail.slice(-length);
  }
  return undefined;
}

/** A trail is kept in Postgres, and an id is any text of the client's. */
function storable(id: string): string {
  return printable(id, 200);
}

function digest(items: Json[]): string {
  return items.length === 0 ? "" : hash("sha256", fingerprint(items), "base64url").slice(0, 22);
}

import type { getRotation } from "../../control/rotation/get";
import type { runRotation } from "../../control/rotation/run";
import { formatCount } from "../../format";
import type { Api } from "../client/connect";
import { Failure } from "../failure";
import { note } from "../terminal/print";

/** A vault's rotation calls, on a server or in this process. */
export interface Rotation {
  get(): ReturnType<typeof getRotation>;
  run(): ReturnType<typeof runRotation>;
  close?(): Promise<void>;
}

export function rotationOf(api: Api): Rotation {
  return { get: () => api.rotation.get.query(), run: () => api.rotation.run.mutate() };
}

/** Re-seals until no row is left under an older key, and returns how many moved. */
export async function resealAll(rotation: Rotation): Promise<number> {
  for (let moved = 0; ; ) {
    const { resealed, remaining, missingKey, damaged } = await rotation.run();
    moved += resealed;
    if (remaining === 0) return moved;
    if (resealed > 0) {
      note(`Re-sealed ${formatCount(moved, "row")}, with ${remaining} to go.`);
      continue;
    }
    const advice = [
      missingKey > 0 &&
        `The key of ${formatCount(missingKey, "row")} is not set. Add it to VAULT_PREVIOUS_KEYS.`,
      damaged.length > 0 &&
        `These were altered and do not open: ${damaged.join(", ")}. Kill such a key and add it again; a response expires by itself.`,
    ].filter(Boolean);
    throw new Failure(
      [
        `An older master key still seals ${formatCount(remaining, "row")}, so keep it.`,
        ...advice,
        "Then run this again.",
      ].join("\n"),
    );
  }
}

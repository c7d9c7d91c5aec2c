import type { Footprint } from "../../db/schema";
import { Refusal } from "../../errors";
import { newId } from "../../ids";
import { scopeKey } from "../../ledger/ledger";
import { PolicyChanged } from "../admit";
import type { Policy } from "../policy";
import type { Visit } from "../visit";
import { cycleIn } from "./trail";

const PARDON_SECONDS = 7 * 86_400;

/** The step at which a loop was last broken. */
type Mark = Pick<Footprint, "number" | "id">;

/**
 * Pauses a token whose conversation is going round. A resumed agent sends the same history again, so the steps up to
 * the last pause are not counted twice. No store is asked unless the request itself shows a loop.
 */
export async function breakLoop(
  visit: Visit,
  { token }: Policy,
  trail: Footprint[],
  repeats: number,
): Promise<void> {
  const cycle = cycleIn(trail, repeats);
  const last = trail.at(-1);
  if (!cycle || !last) return;
  const { ledger, books } = visit.runtime;
  const note = `loop:${token.id}:${cycle
    .map(({ calls }) => calls)
    .sort()
    .join()}`;
  const [marked] = await ledger.readNotes([note]);
  if (marked && !cycleIn(since(JSON.parse(marked), trail), repeats)) return;
  if ((await visit.policies.current(token)).token !== token) throw new PolicyChanged();

  const { workspaceId, id: targetId } = token;
  const details = { repeats, cycleLength: cycle.length, requestId: visit.id };
  const createdAt = new Date().toISOString();
  const audit = {
    id: newId("aud"),
    workspaceId,
    actor: "loop breaker",
    memberId: null,
    action: "token.loop",
    targetId,
    details,
    createdAt,
  };
  await books.change(scopeKey(workspaceId, targetId), { status: "paused" }, audit);
  const mark: Mark = { number: last.number, id: last.id };
  await ledger.writeNote(note, JSON.stringify(mark), PARDON_SECONDS);

  const what = cycle.length === 1 ? "the same tool calls" : `the same ${cycle.length} steps of tool calls`;
  throw new Refusal(
    "loop_detected",
    `This conversation made ${what} with the same results ${repeats} times running, so the token is paused. Ask its owner to resume it, and then try something else.`,
  );
}

/** A client that trims its history renumbers the steps, so the mark is also looked for by its id. */
function since(mark: Mark, trail: Footprint[]): Footprint[] {
  const exact = trail.findIndex(({ number, id }) => number === mark.number && id === mark.id);
  const at = exact >= 0 || !mark.id ? exact : trail.findLastIndex(({ id }) => id === mark.id);
  return trail.slice(at + 1);
}

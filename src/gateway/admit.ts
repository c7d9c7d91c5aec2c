import { setTimeout as sleep } from "node:timers/promises";
import type { RequestRecord } from "../db/schema";
import { Refusal } from "../errors";
import { standingsOf } from "../ledger/judge";
import type { Admission, AdmitRequest, Scope } from "../ledger/ledger";
import { quote } from "../pricing/quote";
import { type Appraisal, appraise } from "./appraise";
import { type BudgetRoom, budgetHeaders, budgetRoom, rateHeaders } from "./headers";
import { limitRefusal } from "./limit-refusal";
import type { Plan } from "./plan";
import type { Policy } from "./policy";
import { openingRecord } from "./record";
import { tighten } from "./tighten";
import type { Visit } from "./visit";

const BUSY_WAIT_MS = 10_000;

/** An admitted request's hold, with what is needed to settle it. */
export interface Ticket {
  /** Names the hold. */
  id: string;
  /** The texts of the notes that were asked for. */
  notes: (string | undefined)[];
  scopes: Scope[];
  appraisal: Appraisal;
  hold: number;
  room: BudgetRoom | undefined;
  outputLimit: number;
  /** The output limit to write into the request, if the granted one is lower than it would otherwise be. */
  loweredLimit: number | undefined;
  record: RequestRecord;
}

/** Thrown when the ledger knows better than the cached policy. */
export class PolicyChanged extends Error {}

/** Has the ledger check every limit and place a hold, in one call unless the budget is nearly spent. */
export async function admit(visit: Visit, plan: Plan, policy: Policy, notes: string[]): Promise<Ticket> {
  const counted = visit.admissions > 0;
  const id = counted ? `${visit.id}.${visit.admissions}` : visit.id;
  const scopes = [policy.workspace.scope, plan.key.scope, ...policy.token.line];
  const appraisal = appraise(plan, policy, visit.startedAt);
  const record = openingRecord(visit, plan, policy, appraisal);
  const { outputLimit, leastOutputLimit, inputEstimate: tokens } = appraisal;
  const demand = plan.payload.exchange?.demand;
  const base = {
    id,
    counted,
    notes,
    scopes,
    generation: policy.token.generation,
    tokens,
    outputLimit,
    leastOutputLimit,
    record,
  };

  const flat = { fixed: appraisal.media?.hold ?? 0, perOutputToken: 0 };
  let canTighten = true;
  for (let waited = 0; ; ) {
    const cost = demand ? quote(demand, appraisal.inputBound, [...appraisal.prices.values()]) : flat;
    const admission = await place(visit, { now: Date.now(), canTighten, ...base, ...cost });
    const standings = standingsOf(scopes, admission.states);
    if (admission.outcome === "changed" || !standings) throw new PolicyChanged();
    rateHeaders(visit, standings);
    const room = budgetRoom(standings);
    budgetHeaders(visit, room);

    if (admission.outcome === "admitted") {
      visit.admissions++;
      const granted = admission.outputLimit;
      const loweredLimit = granted < appraisal.naturalLimit ? granted : undefined;
      if (loweredLimit !== undefined) visit.headers["x-boltvault-output-limit"] = String(loweredLimit);
      return {
        id,
        notes: admission.notes,
        scopes,
        appraisal,
        hold: admission.hold,
        room,
        outputLimit: granted,
        loweredLimit,
        record,
      };
    }
    if (admission.outcome === "tighten") {
      appraisal.inputBound = await tighten(visit, plan, policy, appraisal.inputBound);
      canTighten = false;
      continue;
    }
    // What stands in the way may be the hold of an instance that died.
    await visit.runtime.books.sweepIfDue();
    if (admission.outcome !== "busy" || waited >= BUSY_WAIT_MS)
      throw limitRefusal(admission, standings, tokens);
    const pause = Math.min(BUSY_WAIT_MS - waited, 1000, 25 + Math.random() * (50 + waited));
    await sleep(pause);
    waited += pause;
    if (visit.request.signal.aborted) throw new Refusal("budget_busy", "The client left while waiting.");
  }
}

async function place(visit: Visit, request: AdmitRequest): Promise<Admission> {
  const { runtime, waitUntil } = visit;
  try {
    return await runtime.ledger.admit(request);
  } catch (error) {
    // The call may have landed, or may land yet. Its hold would lapse into a charge for nothing.
    const released = release(visit, request);
    waitUntil?.(released.then(() => runtime.books.flush()));
    throw error;
  }
}

/** Gives back a hold under which no provider was called. */
export async function release(
  { runtime }: Visit,
  { id, scopes }: Pick<Ticket, "id" | "scopes">,
): Promise<void> {
  await runtime.books.settle({ now: Date.now(), id, scopes: scopes.map(({ key }) => key) });
}

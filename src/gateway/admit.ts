import { setTimeout as sleep } from "node:timers/promises";
import type { RequestRecord } from "../db/schema";
import { Refusal } from "../errors";
import { type Standing, standingsOf } from "../ledger/judge";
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
export interface Hold {
  /** Names the hold. */
  id: string;
  scopes: Scope[];
  hold: number;
  room: BudgetRoom | undefined;
  outputLimit: number;
  record: RequestRecord;
}

/** The hold of a request to a provider. */
export interface Ticket extends Hold {
  /** The texts of the notes that were asked for. */
  notes: (string | undefined)[];
  appraisal: Appraisal;
  /** The output limit to write into the request, if the granted one is lower than it would otherwise be. */
  loweredLimit: number | undefined;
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
    if (admission.outcome === "changed") throw new PolicyChanged();
    const { standings, room } = announce(visit, scopes, admission);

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

/** Admits a request that costs nothing and uses no provider key. It counts against the rates alone. */
export async function admitFree(
  visit: Visit,
  { workspace, token }: Policy,
  record: RequestRecord,
  aside: boolean,
): Promise<Hold> {
  const { id } = visit;
  const scopes = [workspace.scope, ...token.line];
  const admission = await place(visit, {
    id,
    counted: false,
    aside,
    notes: [],
    now: Date.now(),
    scopes,
    generation: token.generation,
    tokens: 0,
    fixed: 0,
    perOutputToken: 0,
    outputLimit: 0,
    leastOutputLimit: 0,
    canTighten: false,
    record,
  });
  const { standings, room } = announce(visit, scopes, admission);
  if ("scope" in admission) {
    await visit.runtime.books.sweepIfDue();
    throw limitRefusal(admission, standings, 0);
  }
  if (admission.outcome !== "admitted") throw new PolicyChanged();
  visit.admissions++;
  return { id, scopes, hold: 0, room, outputLimit: 0, record };
}

/** Puts where the scopes stand into the reply's headers. */
function announce(
  visit: Visit,
  scopes: Scope[],
  { states }: Admission,
): { standings: Standing[]; room: BudgetRoom | undefined } {
  const standings = standingsOf(scopes, states);
  if (!standings) throw new PolicyChanged();
  rateHeaders(visit, standings);
  const room = budgetRoom(standings);
  budgetHeaders(visit, room);
  return { standings, room };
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

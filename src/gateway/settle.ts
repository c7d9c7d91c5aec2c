import type { Attempt, RequestRecord } from "../db/schema";
import { Refusal } from "../errors";
import { scopeKey } from "../ledger/ledger";
import { formatUsd } from "../pricing/money";
import type { Ending } from "./charge";
import type { Failure } from "./failure";
import type { Flight } from "./flight";
import { budgetHeaders, forgetAttempt, warningHeader } from "./headers";
import type { OpenRequest } from "./open-request";
import { alertOnSpend } from "./raise-alerts";
import { blankRecord, closingRecord, isoTime } from "./record";
import { noteAttempt } from "./report";
import type { Visit } from "./visit";

/** Enough for a slow ledger call and a drain. */
const DEADLINE_MARGIN_MS = 5000;

/** Before the provider is called: sees to it that the request is recorded, even if its client or its time runs out. */
export function secureSettlement(flight: OpenRequest): void {
  const { deadline, runtime, waitUntil } = flight.visit;
  const outOfTime = (): void =>
    flight.stop(
      new Refusal(
        "upstream_timeout",
        "The host's time limit for one request was reached. Ask for less at once.",
      ),
    );
  const timer =
    deadline === undefined ? undefined : setTimeout(outOfTime, deadline - DEADLINE_MARGIN_MS - Date.now());
  if (timer) flight.whenLanded(() => clearTimeout(timer));
  waitUntil?.(new Promise<void>((landed) => flight.whenLanded(landed)).then(() => runtime.telemetry.flush()));
  if (!waitUntil) flight.whenLanded(runtime.books.drainSoon);
  else waitUntil(new Promise<void>((landed) => flight.whenLanded(landed)).then(() => runtime.books.flush()));
}

/**
 * Swaps the hold for the charge and queues the record. Only the first call counts, and none throws. Resolves once
 * the client's next request cannot overtake the settlement, and so run into its own hold.
 */
export function settle(flight: OpenRequest, ending: Ending): Promise<void> {
  const { ledger, log } = flight.visit.runtime;
  flight.settlement ??= new Promise((resolve) => {
    const land = (): void => {
      flight.land();
      resolve();
    };
    settleOnce(flight, ending).then(land, (err: unknown) => {
      log.error({ err, requestId: flight.visit.id }, "Could not settle. The hold will lapse instead.");
      land();
    });
    if (ledger.keepsOrder) setImmediate(resolve);
  });
  return flight.settlement;
}

async function settleOnce(flight: OpenRequest, ending: Ending): Promise<void> {
  const { visit, ticket } = flight;
  const now = Date.now();
  const record = flight.closingRecord(ending, now);
  if (visit.attempts.length > 0) record.attempts = [...visit.attempts, attemptOf(flight, record, now)];
  flight.report(record, now);

  warningHeader(visit, record.warnings);
  const earlier = visit.attempts.reduce((sum, { costNanos }) => sum + (costNanos ?? 0), 0);
  if (record.costNanos !== null) visit.headers["x-boltvault-cost"] = formatUsd(earlier + record.costNanos);
  budgetHeaders(visit, ticket.room, ticket.hold - (record.costNanos ?? 0));
  const states = await visit.runtime.books.settle({
    now,
    id: ticket.id,
    scopes: ticket.scopes.map(({ key }) => key),
    record,
  });
  alertOnSpend(flight, states);
}

/** Settles an attempt that another will follow. One that cost something is charged in a record of its own. */
export async function settleForRetry(flight: Flight, { ending, refusal }: Failure): Promise<void> {
  const { visit, ticket } = flight;
  const now = Date.now();
  const closed = closingRecord(flight, ending, now);
  visit.attempts.push(attemptOf(flight, closed, now));
  noteAttempt(flight, closed, now);
  visit.lastFailure = refusal;
  forgetAttempt(visit);
  const id = `${visit.id}.${visit.attempts.length}`;
  const record = closed.costNanos ? { ...closed, id, attemptOf: visit.id } : undefined;
  const states = await visit.runtime.books.settle({
    now,
    id: ticket.id,
    scopes: ticket.scopes.map(({ key }) => key),
    record,
  });
  alertOnSpend(flight, states);
  flight.land();
}

/** Records a request whose attempts all failed, and that no further target would admit. */
export async function recordGivingUp(visit: Visit, { status, code }: Refusal): Promise<void> {
  const { caller, attempts, runtime, waitUntil } = visit;
  const last = attempts.at(-1);
  if (!caller || !last) return;
  const now = Date.now();
  const { keyId, provider, model } = last;
  const ended = { status, error: code, durationMs: now - visit.startedAt, endedAt: isoTime(now) };
  const record = { ...blankRecord(visit, caller), keyId, provider, model, attempts, ...ended };
  await runtime.books.settle({ now, id: `${visit.id}.end`, scopes: [scopeKey(caller.workspaceId)], record });
  if (waitUntil) waitUntil(runtime.books.flush());
  else void runtime.books.drainSoon();
}

function attemptOf({ admittedAt }: OpenRequest, record: RequestRecord, now: number): Attempt {
  const { keyId, provider, model, status, error, costNanos, estimated } = record;
  return { keyId, provider, model, status, error, costNanos, estimated, durationMs: now - admittedAt };
}

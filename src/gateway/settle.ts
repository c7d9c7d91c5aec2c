import { Refusal } from "../errors";
import { formatUsd } from "../pricing/money";
import { charge, type Ending } from "./charge";
import type { Flight } from "./flight";
import { budgetHeaders, warningHeader } from "./headers";
import { isoTime, warningsOf } from "./record";

/** Enough for a slow ledger call and a drain. */
const DEADLINE_MARGIN_MS = 5000;

/** Before the provider is called: sees to it that the request is recorded, even if its client or its time runs out. */
export function secureSettlement(flight: Flight): void {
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
  if (!waitUntil) flight.whenLanded(runtime.books.drainSoon);
  else waitUntil(new Promise<void>((landed) => flight.whenLanded(landed)).then(() => runtime.books.flush()));
}

/**
 * Swaps the hold for the charge and queues the record. Only the first call counts, and none throws. Resolves once
 * the client's next request cannot overtake the settlement, and so run into its own hold.
 */
export function settle(flight: Flight, ending: Ending): Promise<void> {
  const { ledger, log } = flight.visit.runtime;
  flight.settlement ??= new Promise((resolve) => {
    const land = (): void => {
      flight.land();
      resolve();
    };
    settleOnce(flight, ending).then(land, (err: unknown) => {
      log.error({ err }, "Could not settle. The hold will lapse instead.");
      land();
    });
    if (ledger.keepsOrder) setImmediate(resolve);
  });
  return flight.settlement;
}

async function settleOnce(flight: Flight, ending: Ending): Promise<void> {
  const { visit, plan, ticket, firstTokenAt } = flight;
  const now = Date.now();
  const record = {
    ...ticket.record,
    ...charge(plan, ticket, ending, now - flight.admittedAt),
    status: ending.status,
    error: ending.error,
    warnings: warningsOf(plan.payload),
    firstTokenMs: firstTokenAt === undefined ? null : Math.max(0, firstTokenAt - visit.startedAt),
    durationMs: Math.min(2 ** 31 - 1, Math.max(0, now - visit.startedAt)),
    endedAt: isoTime(now),
  };
  warningHeader(visit, record.warnings);
  if (record.costNanos !== null) visit.headers["x-boltvault-cost"] = formatUsd(record.costNanos);
  budgetHeaders(visit, ticket.room, ticket.hold - (record.costNanos ?? 0));

  const scopes = ticket.scopes.map(({ key }) => key);
  await visit.runtime.books.settle({ now, id: record.id, scopes, record });
}

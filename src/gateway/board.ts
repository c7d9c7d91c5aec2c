import { type ErrorCode, Refusal } from "../errors";
import { admit, release } from "./admit";
import { Flight } from "./flight";
import type { Policy } from "./policy";
import type { Route } from "./route";
import type { Itinerary, Leg } from "./routing/itinerary";
import { secureSettlement } from "./settle";
import type { Visit } from "./visit";

/** Refusals that are about one target, and that the next may not meet. */
const OF_A_TARGET = new Set<ErrorCode>([
  "invalid_request",
  "unsupported_content",
  "model_unpriced",
  "model_not_allowed",
  "budget_exhausted",
]);

/** Finds the next target that can take the request, and has it admitted there. */
export async function board(
  visit: Visit,
  policy: Policy,
  route: Route,
  itinerary: Itinerary,
): Promise<{ flight: Flight; leg: Leg }> {
  let refusal = visit.lastFailure;
  let informed = false;
  for (let leg = itinerary.choose(); leg; leg = itinerary.choose()) {
    try {
      const plan = await route.plan(leg);
      const ticket = await admit(visit, plan, policy, itinerary.notes);
      itinerary.learn(ticket.notes);
      // Other instances may know of a cooldown, or of where the conversation has gone.
      if (!informed && !isSameLeg(leg, itinerary.choose())) {
        informed = true;
        await release(visit, ticket);
        continue;
      }
      const flight = new Flight(visit, plan, ticket, policy);
      visit.watcher.watch(flight);
      secureSettlement(flight);
      itinerary.depart(flight, leg);
      return { flight, leg };
    } catch (error) {
      if (!(error instanceof Refusal && OF_A_TARGET.has(error.code))) throw error;
      refusal ??= error;
      itinerary.skip(leg.destination);
    }
  }
  throw refusal ?? itinerary.allBusy();
}

function isSameLeg(one: Leg, other: Leg | undefined): boolean {
  return (
    one.destination === other?.destination &&
    one.moved === other.moved &&
    one.seam?.digest === other.seam?.digest
  );
}

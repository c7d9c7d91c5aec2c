import { board } from "./board";
import { call } from "./call";
import { count } from "./count";
import type { ProviderEndpoint } from "./endpoint";
import { failure } from "./failure";
import type { Flight } from "./flight";
import type { Policy } from "./policy";
import { relay } from "./relay";
import { respondWithFailure } from "./respond";
import { route } from "./route";
import { Itinerary } from "./routing/itinerary";
import { settle, settleForRetry } from "./settle";
import type { Visit } from "./visit";

/** The path of every authenticated request that reaches a provider. It goes round once for each target that is tried. */
export async function forward(visit: Visit, endpoint: ProviderEndpoint, policy: Policy): Promise<Response> {
  const found = await route(visit, endpoint, policy);
  const itinerary = new Itinerary(visit, policy, found);
  for (;;) {
    const { flight, leg } = await board(visit, policy, found, itinerary);
    try {
      const response = await attempt(flight);
      itinerary.arrived(flight, leg);
      visit.forgetBody();
      return response;
    } catch (error) {
      const failed = failure(flight, error);
      if (itinerary.failed(leg, failed)) {
        await settleForRetry(flight, failed);
        continue;
      }
      await settle(flight, failed.ending);
      return respondWithFailure(visit, endpoint.wire, failed);
    }
  }
}

/** Resolves once the client is sure to get this target's answer. */
async function attempt(flight: Flight): Promise<Response> {
  const { payload } = flight.plan;
  if (flight.hasFallback) flight.limitWait();
  else flight.visit.forgetBody();
  try {
    return payload.kind === "count" ? await count(flight, payload) : await relay(flight, await call(flight));
  } finally {
    flight.endWait();
  }
}

import { board } from "./board";
import { Keeper } from "./cache/keeper";
import { lookUp } from "./cache/look-up";
import { readQuestion } from "./cache/question";
import { replay } from "./cache/replay";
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
  const question = policy.token.limits.cacheSeconds && (await readQuestion(visit, endpoint, policy, found));
  const hit = question && (await lookUp(visit, policy, found, question));
  if (hit) {
    const response = await replay(visit, policy, found, hit);
    itinerary.stay(hit.leg);
    return response;
  }
  for (;;) {
    const { flight, leg } = await board(visit, policy, found, itinerary);
    if (question) flight.keeper = Keeper.afterMiss(flight, question, leg);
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

import { readOpening } from "../wire/opening";
import { checkPlan } from "./check-plan";
import type { ProviderEndpoint } from "./endpoint";
import type { Plan } from "./plan";
import type { Policy } from "./policy";
import { type Asked, readAsked } from "./read-asked";
import { atProvider, type Destination, resolveModel } from "./resolve-model";
import { type Conversation, conversationOf } from "./routing/affinity";
import type { Leg } from "./routing/itinerary";
import type { Visit } from "./visit";

/** Bounds the work of planning a large request for one target after another. */
export const MOST_DESTINATIONS = 16;

export interface Route {
  /** Best first. Each host comes from a vault key, and never from the request. */
  destinations: Destination[];
  /** Set where there is a choice of targets, and so one to stay with. */
  conversation: Conversation | undefined;
  /** Builds and checks what one target would be sent. */
  plan(leg: Leg): Promise<Plan>;
}

/** Decides where a request may go. */
export async function route(visit: Visit, endpoint: ProviderEndpoint, policy: Policy): Promise<Route> {
  // It is let go after one use, and read again for a failover, so that a waiting request holds no parsed body.
  let asked: Asked | undefined = await readAsked(visit, endpoint, policy);
  const { model, body, media } = asked;
  visit.model = model;
  const { passthrough } = endpoint;
  const destinations = (
    passthrough
      ? atProvider(policy, passthrough.provider, model)
      : resolveModel(policy, model ?? "", (alias, choices) =>
          visit.routing.strategies.arrange(policy, alias, choices, media),
        )
  ).slice(0, MOST_DESTINATIONS);
  const sticks = destinations.length > 1 && endpoint.action === "generate" && body !== undefined;

  return {
    destinations,
    conversation: sticks ? conversationOf(policy.token.id, model ?? "", readOpening(body)) : undefined,
    async plan(leg) {
      const current = asked ?? (await readAsked(visit, endpoint, policy));
      asked = undefined;
      const plan = await current.plan(leg);
      visit.headers["x-boltvault-provider"] = plan.key.provider;
      if (plan.model) visit.headers["x-boltvault-model"] = plan.model;
      visit.model = plan.model;
      checkPlan(plan, policy);
      return plan;
    },
  };
}

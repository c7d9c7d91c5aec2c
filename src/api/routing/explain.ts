import type { z } from "zod";
import type { Context } from "../../control/context";
import { getToken } from "../../control/tokens/get";
import { Refusal } from "../../errors";
import { findPrices } from "../../gateway/appraise";
import { type Policy, usableKeys } from "../../gateway/policy";
import { type Destination, resolveModel } from "../../gateway/resolve-model";
import { MOST_DESTINATIONS } from "../../gateway/route";
import { Itinerary, MOST_ATTEMPTS } from "../../gateway/routing/itinerary";
import { Routing } from "../../gateway/routing/routing";
import { statusRefusal } from "../../gateway/token-status";
import { toUsd } from "../../pricing/money";
import { modelHome, withPrefix } from "../../providers/model-home";
import { policyOf } from "./policy";
import { Reasons } from "./reasons";
import type { Explanation, explainInput, HealthView, LeftOut } from "./schema";
import { collectInto, viewTarget } from "./views";

type Outcome = Pick<Explanation, "targets" | "leftOut"> & { refusal: Refusal | undefined };

/** Takes a name through the gateway's own steps, short of a hold and a call. It changes nothing. */
export async function explainRouting(
  context: Context,
  { model, tokenId }: z.infer<typeof explainInput>,
): Promise<Explanation> {
  const status = tokenId ? (await getToken(context, tokenId)).status : "active";
  const policy = await policyOf(context, tokenId);
  const outcome = await follow(context, policy, model);
  const refusal = status === "active" ? outcome.refusal : statusRefusal(status);
  return {
    ...outcome,
    model,
    resolvedBy: resolvedBy(policy, model),
    strategy: policy.workspace.aliases.get(model)?.strategy ?? null,
    refusal: refusal ? { code: refusal.code, message: refusal.message } : null,
  };
}

async function follow(context: Context, policy: Policy, name: string): Promise<Outcome> {
  // For its turns and timings. Other management calls should not wait for the gateway to load.
  const { Gateway } = await import("../../gateway/gateway");
  const reasons = new Reasons(policy, Gateway.of(context.runtime).routing.strategies);
  const leftOut: LeftOut[] = [];
  const found = orRefusal(() =>
    resolveModel(policy, name, (alias, choices) => reasons.arrange(alias, choices), collectInto(leftOut)),
  );
  if (found instanceof Refusal) return { targets: [], leftOut, refusal: found };
  if (!policy.workspace.aliases.has(name)) reasons.noteBackups(found);
  return walk(context, policy, found, reasons, leftOut);
}

/** Asks an itinerary for one target after another, as `board` does. */
async function walk(
  { runtime }: Context,
  policy: Policy,
  found: Destination[],
  reasons: Reasons,
  leftOut: LeftOut[],
): Promise<Outcome> {
  // A fresh memory, so that health comes from the ledger and the gateway's own is left alone.
  const routing = new Routing();
  const destinations = found.slice(0, MOST_DESTINATIONS);
  const traveller = { runtime, routing, attempts: [], request: new AbortController() };
  const itinerary = new Itinerary(traveller, policy, { destinations, conversation: undefined });
  itinerary.learn(await runtime.ledger.readNotes(itinerary.notes));

  const leaveOut = ({ key, model, aliases }: Destination, reason: string): void => {
    leftOut.push({ model, keyId: key.id, via: aliases, reason });
  };
  const targets: Outcome["targets"] = [];
  const passedOver = new Set(destinations);
  let refusal: Refusal | undefined;
  for (let leg = itinerary.choose(); leg; leg = itinerary.choose()) {
    const { destination } = leg;
    itinerary.skip(destination);
    passedOver.delete(destination);
    const price = orRefusal(() => priceOf(policy, destination));
    if (price instanceof Refusal) {
      refusal ??= price;
      leaveOut(destination, price.message);
      continue;
    }
    const target = viewTarget(routing.health, destination);
    const sentences = [
      ...(reasons.of(destination).length > 0 ? reasons.of(destination) : [whyThisKey(destinations)]),
      ...whyMoved(target.health, destinations),
      ...(targets.length < MOST_ATTEMPTS ? [] : [`A request stops after ${MOST_ATTEMPTS} attempts.`]),
    ];
    targets.push({ ...target, via: destination.aliases, reason: sentences.join(" "), price });
  }
  for (const destination of passedOver) {
    const { until } = viewTarget(routing.health, destination).health;
    leaveOut(destination, `Its provider asked for a pause until ${until}.`);
  }
  for (const destination of found.slice(MOST_DESTINATIONS)) {
    leaveOut(destination, `A request chooses among the first ${MOST_DESTINATIONS} targets.`);
  }
  return { targets, leftOut, refusal: targets.length > 0 ? undefined : (refusal ?? itinerary.allBusy()) };
}

function whyThisKey({ length }: Destination[]): string {
  return length === 1 ? "The only key that can serve it." : `The first of ${length} keys that can serve it.`;
}

function whyMoved({ state }: HealthView, { length }: Destination[]): string[] {
  if (state === "healthy") return [];
  if (state === "awaiting_probe") return ["Its cooldown is over, so one request will probe it."];
  return length === 1
    ? ["It is cooling down, but there is nowhere else to go."]
    : ["It is cooling down, so any that is ready goes before it."];
}

/** Refuses a model that has no price, where a budget needs one. */
function priceOf(policy: Policy, { key, model }: Destination): Outcome["targets"][number]["price"] {
  const rates = findPrices(policy, key.provider, [model], Date.now()).get(model)?.standard.base;
  return rates ? { inputPerMillion: toUsd(rates.input), outputPerMillion: toUsd(rates.output) } : null;
}

function resolvedBy(policy: Policy, name: string): Explanation["resolvedBy"] {
  if (policy.workspace.aliases.has(name)) return "alias";
  if (withPrefix(name)) return "prefix";
  const keys = usableKeys(policy);
  if (keys.some(({ models }) => models.includes(name))) return "key_models";
  return modelHome(name, keys) ? "name" : null;
}

function orRefusal<Value>(work: () => Value): Value | Refusal {
  try {
    return work();
  } catch (error) {
    if (error instanceof Refusal) return error;
    throw error;
  }
}

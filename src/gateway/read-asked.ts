import { modelLimits } from "../pricing/model-limits";
import { countPath, embedPath, generatePath } from "../providers/paths";
import { PROVIDERS, wireFor } from "../providers/table";
import { QUIRKS } from "../wire/chat/quirks";
import { countedRequest } from "../wire/count";
import { openEmbedding } from "../wire/embeddings-openai";
import { type ClientRequest, openExchange, readRequest } from "../wire/exchange";
import { expectString } from "../wire/expect";
import type { JsonDocument, JsonObject } from "../wire/json";
import type { MediaDemand } from "../wire/media-calls/metering";
import { turnsOf } from "../wire/opening";
import type { Quirks, Target } from "../wire/target";
import { joinConversation } from "./conversation";
import type { ProviderEndpoint } from "./endpoint";
import { breakLoop } from "./loops/break-loop";
import { trailOf } from "./loops/trail";
import type { Plan } from "./plan";
import type { Policy } from "./policy";
import { readDocument } from "./read-document";
import { readMedia } from "./read-media";
import { readVerbatim } from "./read-verbatim";
import type { Destination } from "./resolve-model";
import type { Leg } from "./routing/itinerary";
import { seamIn } from "./routing/seam";
import type { Visit } from "./visit";

/** A request that has been read, and can be planned for any target. */
export interface Asked {
  /** As the client wrote it. A model list in passthrough names none. */
  model: string | undefined;
  body?: JsonObject;
  media?: MediaDemand;
  plan(leg: Leg): Plan | Promise<Plan>;
}

export async function readAsked(visit: Visit, endpoint: ProviderEndpoint, policy: Policy): Promise<Asked> {
  const { action, passthrough, wire, fromPath } = endpoint;
  if (endpoint.media) return readMedia(visit, endpoint, endpoint.media);
  if (passthrough && action !== "generate") return readVerbatim(visit, endpoint, passthrough);
  const document = readDocument(await visit.body(), endpoint);
  const body = document.value;
  if (action === "embed") {
    const model = expectString(body.model, "model");
    return { model, body, plan: ({ destination }) => planEmbedding(endpoint, document, destination, policy) };
  }
  const request = readRequest(wire, action === "count" ? countedRequest(wire, document) : document, fromPath);
  return {
    model: request.model,
    body,
    plan: (leg) =>
      action === "count"
        ? planCount(endpoint, request, leg.destination, policy)
        : planGeneration(visit, endpoint, request, leg, policy),
  };
}

async function planGeneration(
  visit: Visit,
  endpoint: ProviderEndpoint,
  request: ClientRequest,
  leg: Leg,
  policy: Policy,
): Promise<Plan> {
  const { passthrough } = endpoint;
  const { destination } = leg;
  const { key, model, aliases } = destination;
  const target = aim(endpoint, destination, policy);
  const { wire } = target;
  const providerKeeps = Boolean(
    passthrough || (wire === "responses" && PROVIDERS[key.provider].keepsResponses),
  );
  const conversation =
    endpoint.wire === "responses"
      ? await joinConversation(visit, policy.token, request, key.id, providerKeeps)
      : undefined;

  const { stream, document } = request;
  const { loopRepeats } = policy.token.limits;
  if (loopRepeats)
    await breakLoop(
      visit,
      policy,
      conversation?.trail ?? trailOf(turnsOf(document.value), loopRepeats),
      loopRepeats,
    );
  const joined = conversation
    ? { ...request, document: conversation.document, original: document.value }
    : request;
  const seam = leg.moved ? seamIn(joined.document.value, leg.seam) : undefined;
  const exchange = openExchange(seam ? { ...joined, foreignTurns: seam.turns } : joined, target);
  const path = passthrough?.path ?? generatePath(target, stream);
  const payload = { kind: "generate" as const, exchange, stream, remember: conversation?.remember };
  return { endpoint, key, model, aliases, wire, path, payload, seam };
}

function planEmbedding(
  endpoint: ProviderEndpoint,
  document: JsonDocument,
  destination: Destination,
  policy: Policy,
): Plan {
  const target = aim(endpoint, destination, policy);
  const wire = target.wire === "responses" ? "chat" : target.wire;
  const payload = { kind: "embed" as const, exchange: openEmbedding(document, target) };
  return { endpoint, wire, path: embedPath(target), payload, ...destination };
}

function planCount(
  endpoint: ProviderEndpoint,
  request: ClientRequest,
  destination: Destination,
  policy: Policy,
): Plan {
  const target = aim(endpoint, destination, policy);
  const { wire } = target;
  const counted = openExchange(request, target);
  const path = countPath(target);
  // Anthropic's count takes the client's own body, with any field that is newer than this code.
  const asItCame = wire === "messages" && endpoint.wire === wire && target.provider !== "vertex";
  const body = path && (asItCame ? counted.body() : JSON.stringify(counted.countRequest()));
  return { endpoint, wire, path: path ?? "", payload: { kind: "count", body, counted }, ...destination };
}

function aim(
  { passthrough, wire: spoken }: ProviderEndpoint,
  { key, model }: Destination,
  policy: Policy,
): Target {
  const { provider } = key;
  const wire = passthrough ? spoken : (key.wire ?? wireFor(provider, model, spoken));
  const quirks: Partial<Record<string, Quirks>> = QUIRKS;
  const { maxOutputTokens } = modelLimits(policy.workspace.prices, provider, model);
  return { wire, provider, model, quirks: quirks[provider] ?? {}, maxOutputTokens };
}

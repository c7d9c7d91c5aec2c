import { Refusal } from "../errors";
import { modelLimits } from "../pricing/model-limits";
import { countPath, embedPath, generatePath } from "../providers/paths";
import { PROVIDERS, wireFor } from "../providers/table";
import { bodyText } from "../read-body";
import { QUIRKS } from "../wire/chat/quirks";
import { countedRequest } from "../wire/count";
import { openEmbedding } from "../wire/embeddings-openai";
import { openExchange, readRequest } from "../wire/exchange";
import { expectString } from "../wire/expect";
import { type JsonDocument, parseDocument } from "../wire/json";
import type { Quirks, Target } from "../wire/target";
import { joinConversation } from "./conversation";
import type { ProviderEndpoint } from "./endpoint";
import type { Plan } from "./plan";
import { isUnderBudget, type Policy, type VaultKey } from "./policy";
import { atProvider, checkAllowed, resolveModel } from "./resolve-model";
import { routeVerbatim } from "./route-verbatim";
import type { Visit } from "./visit";

/** Decides what is sent where. The host comes from the vault key, and never from the request. */
export async function route(visit: Visit, endpoint: ProviderEndpoint, policy: Policy): Promise<Plan> {
  const plan = await makePlan(visit, endpoint, policy);
  visit.headers["x-boltvault-provider"] = plan.key.provider;
  if (plan.model) visit.headers["x-boltvault-model"] = plan.model;
  visit.model = plan.model;
  checkPlan(plan, policy);
  return plan;
}

async function makePlan(visit: Visit, endpoint: ProviderEndpoint, policy: Policy): Promise<Plan> {
  const { action, passthrough } = endpoint;
  if (passthrough && action !== "generate") return routeVerbatim(visit, endpoint, passthrough, policy);
  const document = parseDocument(bodyText(await visit.body()));
  if (action === "embed") return planEmbedding(visit, endpoint, document, policy);
  if (action === "count") return planCount(visit, endpoint, document, policy);
  return planGeneration(visit, endpoint, document, policy);
}

async function planGeneration(
  visit: Visit,
  endpoint: ProviderEndpoint,
  document: JsonDocument,
  policy: Policy,
): Promise<Plan> {
  const { passthrough } = endpoint;
  const request = readRequest(endpoint.wire, document, endpoint.fromPath);
  const { key, target } = aim(visit, endpoint, request.model, policy);
  const { wire, model } = target;
  const providerKeeps = Boolean(
    passthrough || (wire === "responses" && PROVIDERS[key.provider].keepsResponses),
  );
  const conversation =
    endpoint.wire === "responses"
      ? await joinConversation(visit, policy.token, request, providerKeeps)
      : undefined;

  const { stream } = request;
  const exchange = openExchange(
    conversation ? { ...request, document: conversation.document, original: document.value } : request,
    target,
  );
  const path = passthrough?.path ?? generatePath(target, stream);
  return {
    endpoint,
    key,
    model,
    wire,
    path,
    payload: { kind: "generate", exchange, stream, remember: conversation?.remember },
  };
}

function planEmbedding(
  visit: Visit,
  endpoint: ProviderEndpoint,
  document: JsonDocument,
  policy: Policy,
): Plan {
  const { key, target } = aim(visit, endpoint, expectString(document.value.model, "model"), policy);
  const wire = target.wire === "gemini" ? "gemini" : "chat";
  const payload = { kind: "embed" as const, exchange: openEmbedding(document, target) };
  return { endpoint, key, model: target.model, wire, path: embedPath(target), payload };
}

function planCount(visit: Visit, endpoint: ProviderEndpoint, document: JsonDocument, policy: Policy): Plan {
  const request = readRequest(endpoint.wire, countedRequest(endpoint.wire, document), endpoint.fromPath);
  const { key, target } = aim(visit, endpoint, request.model, policy);
  const { wire, model } = target;
  const counted = openExchange(request, target);
  const path = countPath(target);
  // Anthropic's count takes the client's own body, with any field that is newer than this code.
  const asItCame = wire === "messages" && endpoint.wire === wire;
  const body = path && (asItCame ? counted.body() : JSON.stringify(counted.countRequest()));
  return { endpoint, key, model, wire, path: path ?? "", payload: { kind: "count", body, counted } };
}

function aim(
  visit: Visit,
  { passthrough, wire: spoken }: ProviderEndpoint,
  name: string,
  policy: Policy,
): { key: VaultKey; target: Target } {
  visit.model = name;
  const { key, model } = passthrough
    ? atProvider(policy, passthrough.provider, name)
    : resolveModel(policy, name);
  const { provider } = key;
  const wire = passthrough ? spoken : (key.wire ?? wireFor(provider, model, spoken));
  const quirks: Partial<Record<string, Quirks>> = QUIRKS;
  const { maxOutputTokens } = modelLimits(policy.workspace.prices, provider, model);
  return { key, target: { wire, provider, model, quirks: quirks[provider] ?? {}, maxOutputTokens } };
}

/** The checks on what a request holds. They are run again if the policy changes while it is open. */
export function checkPlan({ key, model, payload }: Plan, policy: Policy): void {
  const demand = payload.exchange?.demand;
  for (const named of [model, ...(demand?.otherModels ?? [])]) {
    if (named) checkAllowed(policy, key.provider, named);
  }
  if (demand?.providerTools.length && policy.token.limits.providerTools === false) {
    const tools = demand.providerTools.join(", ").slice(0, 200);
    throw new Refusal(
      "endpoint_not_allowed",
      `This token may not use tools that the provider runs. Remove: ${tools}.`,
    );
  }
  if (demand?.background) {
    throw new Refusal(
      "unsupported_content",
      "background: an answer fetched later cannot be metered. Stream it instead.",
    );
  }
  if (payload.kind === "unmetered" && isUnderBudget(policy)) {
    const problem =
      "This route cannot be metered, and the token is under a budget. Use a token that has none.";
    throw new Refusal("endpoint_not_allowed", problem);
  }
}

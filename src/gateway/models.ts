import { Refusal } from "../errors";
import { catalogueModels } from "../pricing/catalogue";
import { modelLimits } from "../pricing/model-limits";
import { findPrice, hasPrice } from "../pricing/price";
import { modelHome, withPrefix } from "../providers/model-home";
import { encodeModel, encodeModelList, type ListedModel } from "../wire/model-list";
import { isAllowed } from "./allowed-models";
import type { Endpoint } from "./endpoint";
import { isUnderBudget, type Policy, usableKeys } from "./policy";
import { type Destination, resolveModel } from "./resolve-model";
import { respond } from "./respond";
import type { Visit } from "./visit";

/** What this token can use, in the caller's dialect. No provider is asked. */
export function answerModels(
  visit: Visit,
  endpoint: Extract<Endpoint, { action: "models" }>,
  policy: Policy,
): Response {
  const { wire, model: name } = endpoint;
  const describe = (id: string, provider: string): ListedModel => {
    const model = aliasDestinations(policy, id)[0]?.model ?? withPrefix(id)?.model ?? id;
    return {
      id,
      provider,
      maxOutputTokens: modelLimits(policy.workspace.prices, provider, model).maxOutputTokens,
    };
  };
  const usable = usableModels(policy);
  const body =
    name === undefined
      ? encodeModelList(
          wire,
          [...usable].map(([id, provider]) => describe(id, provider)),
        )
      : encodeModel(wire, describe(name, usable.get(name) ?? pricedProvider(policy, name)));
  return respond(visit, 200, JSON.stringify(body));
}

/** A snapshot or another spelling is usable without being listed. */
function pricedProvider(policy: Policy, name: string): string {
  const { prices } = policy.workspace;
  const priced = resolveModel(policy, name).find(({ key, model }) =>
    findPrice(prices, key.provider, model, Date.now()),
  );
  if (priced) return priced.key.provider;
  throw new Refusal(
    "model_not_found",
    `"${name}" is not among this token's models. List them at /api/v1/models.`,
  );
}

/** Providers by the name to send: a model's own where that reaches it, and otherwise `provider:model`. */
export function usableModels(policy: Policy): Map<string, string> {
  const { prices } = policy.workspace;
  const keys = usableKeys(policy);
  const homeOf = (model: string): string | undefined =>
    withPrefix(model) ? undefined : modelHome(model, keys)?.provider;
  const named = policy.token.limits.models?.filter((pattern) => !pattern.includes("*")) ?? [];

  const models = new Map<string, string>();
  for (const name of policy.workspace.aliases.keys()) {
    const [first] = aliasDestinations(policy, name);
    if (first) models.set(name, first.key.provider);
  }
  for (const { provider, models: listed } of keys) {
    const prefixed = [...prices.overrides.keys(), ...named].filter((name) => name.startsWith(`${provider}:`));
    const candidates = [
      ...(listed.length > 0 ? listed : catalogueModels(provider)),
      ...prefixed.map((name) => name.slice(provider.length + 1)),
      ...named.filter((name) => homeOf(name) === provider),
    ];
    for (const model of candidates) {
      if (!isAllowed(policy, provider, model)) continue;
      if (isUnderBudget(policy) && !hasPrice(prices, provider, model, Date.now())) continue;
      models.set(homeOf(model) === provider ? model : `${provider}:${model}`, provider);
    }
  }
  return models;
}

/** Empty for a name that is no alias, or one that is of no use to the token. */
function aliasDestinations(policy: Policy, name: string): Destination[] {
  try {
    return policy.workspace.aliases.has(name) ? resolveModel(policy, name) : [];
  } catch (error) {
    if (error instanceof Refusal) return [];
    throw error;
  }
}

import { type AliasTarget, DEEPEST_ALIAS } from "../aliases";
import type { Alias } from "../db/schema";
import { Refusal } from "../errors";
import { MODEL_NAME } from "../model-name";
import { modelHome, withPrefix } from "../providers/model-home";
import { PROVIDERS, type ProviderId } from "../providers/table";
import { isAllowed, notAllowed } from "./allowed-models";
import { type Policy, usableKeys, type VaultKey } from "./policy";

/** A model as its provider names it, and the key that pays for it. */
export interface Destination {
  key: VaultKey;
  model: string;
  /** The aliases that led here, from the one that was asked for. */
  aliases: string[];
}

/** One target of an alias, with the places where this token can have it served. */
export interface Choice {
  weight: number;
  destinations: Destination[];
}

/** Puts an alias's choices in the order in which they are to be tried. */
export type Arrange = (alias: Alias, choices: Choice[]) => Choice[];

/** Hears of each target that is of no use to the token, with the aliases that led to it. */
export type OnLeftOut = (target: AliasTarget, aliases: string[], why: Refusal) => void;

/** Every place that may serve a name for this token, best first. Refuses if there is none. */
export function resolveModel(
  policy: Policy,
  name: string,
  arrange: Arrange = (_, all) => all,
  onLeftOut?: OnLeftOut,
): Destination[] {
  checkName(name);
  const alias = policy.workspace.aliases.get(name);
  return alias ? expand(policy, alias, [name], arrange, onLeftOut) : direct(policy, name, []);
}

/** For passthrough, where the URL names the provider and no alias applies. A model list has no model. */
export function atProvider(policy: Policy, provider: ProviderId, name: string | undefined): Destination[] {
  if (name === undefined)
    return keysFor(policy, provider, "").map((key) => ({ key, model: "", aliases: [] }));
  checkName(name);
  return atHome(policy, provider, name, []);
}

function expand(
  policy: Policy,
  alias: Alias,
  path: string[],
  arrange: Arrange,
  onLeftOut?: OnLeftOut,
): Destination[] {
  const choices: Choice[] = [];
  const refusals: Refusal[] = [];
  for (const { model, keyId, weight = 1 } of alias.targets) {
    // An alias that bears a real model's name means that model when it names itself.
    const inner = keyId || path.includes(model) ? undefined : policy.workspace.aliases.get(model);
    try {
      if (!inner) choices.push({ weight, destinations: direct(policy, model, path, keyId) });
      else if (path.length < DEEPEST_ALIAS) {
        choices.push({ weight, destinations: expand(policy, inner, [...path, model], arrange, onLeftOut) });
      }
    } catch (error) {
      if (!(error instanceof Refusal)) throw error;
      refusals.push(error);
      if (!inner) onLeftOut?.({ model, keyId }, path, error);
    }
  }
  if (choices.length === 0) {
    throw refusals.find(({ code }) => code !== "model_not_allowed") ?? notAllowed(policy, alias.name);
  }
  const all = arrange(alias, choices).flatMap(({ destinations }) => destinations);
  return all.filter((one, index) => all.findIndex((other) => isSame(one, other)) === index);
}

function isSame(one: Destination, other: Destination): boolean {
  return one.key.id === other.key.id && one.model === other.model;
}

function direct(policy: Policy, name: string, aliases: string[], keyId?: string): Destination[] {
  const keys = usableKeys(policy);
  if (keyId) {
    const key = keys.find(({ id }) => id === keyId);
    if (key) return atHome(policy, key.provider, withPrefix(name)?.model ?? name, aliases, key);
    const problem = `Alias "${aliases.at(-1)}" needs a vault key that is not live, or not among this token's keyIds.`;
    throw new Refusal("no_provider_key", problem);
  }
  const home = modelHome(name, keys);
  if (home) return atHome(policy, home.provider, home.model, aliases);
  if (aliases.length === 0 && !isAllowed(policy, undefined, name)) throw notAllowed(policy, name);
  throw new Refusal(
    "model_not_found",
    `No provider is known for "${name}". Write it as provider:model, or list it in the models of a vault key.`,
  );
}

function atHome(
  policy: Policy,
  provider: ProviderId,
  name: string,
  aliases: string[],
  only?: VaultKey,
): Destination[] {
  const model = provider === "google" ? name.replace(/^models\//, "") : name;
  if (!isAllowed(policy, provider, model, aliases)) throw notAllowed(policy, model);
  return (only ? [only] : keysFor(policy, provider, model)).map((key) => ({ key, model, aliases }));
}

/** The keys that list the model, then those that list none; or else any one of the provider's. */
function keysFor(policy: Policy, provider: ProviderId, model: string): VaultKey[] {
  const keys = usableKeys(policy).filter((key) => key.provider === provider);
  if (keys.length === 1) return keys;
  const listing = keys.filter(({ models }) => models.includes(model));
  // Two keys of a provider that has no address of its own may be for unrelated servers.
  if (listing.length > 0 && provider.endsWith("-compatible")) return listing;
  const fitting = listing.concat(keys.filter(({ models }) => models.length === 0));
  if (keys.length > 0) return fitting.length > 0 ? fitting : keys.slice(0, 1);
  const fix = policy.token.keyIds ? "Add one to the token's keyIds." : "Add one on the Vault page.";
  throw new Refusal(
    "no_provider_key",
    `This token has no live ${PROVIDERS[provider].name} key to use. ${fix}`,
  );
}

function checkName(name: string): void {
  if (MODEL_NAME.test(name)) return;
  throw new Refusal(
    "invalid_request",
    "model: a name has 1 to 200 printable ASCII characters and no spaces.",
  );
}

import { isProviderId, PROVIDER_IDS, PROVIDERS, type ProviderId } from "./table";

export interface ModelHome {
  provider: ProviderId;
  model: string;
}

/** Whose model a name is: by `provider:model`, then by the models listed on keys, then by the name itself. */
export function modelHome(
  name: string,
  keys: { provider: string; models: string[] }[],
): ModelHome | undefined {
  const prefixed = withPrefix(name);
  if (prefixed) return prefixed;
  const provider =
    keys.find(({ models }) => models.includes(name))?.provider ??
    PROVIDER_IDS.find((id) => PROVIDERS[id].models?.test(name));
  return provider && isProviderId(provider) ? { provider, model: name } : undefined;
}

export function withPrefix(name: string): ModelHome | undefined {
  const colon = name.indexOf(":");
  const provider = name.slice(0, Math.max(0, colon));
  return isProviderId(provider) && colon < name.length - 1
    ? { provider, model: name.slice(colon + 1) }
    : undefined;
}

import { MODEL_NAME } from "../model-name";
import { readProviderError } from "../wire/failure";
import { objectsOf, parseObject, textOf } from "../wire/lenient";
import { PrivateAddressError } from "./address-guard";
import { type Dialect, PROVIDERS } from "./table";
import { type Credentials, stopAfter, type Upstream } from "./upstream";

const TIMEOUT_MS = 10_000;
const LARGEST_LIST = 16 * 1024 * 1024;

const LIST_PATHS: Record<Dialect, string> = {
  openai: "/models",
  anthropic: "/v1/models?limit=1000",
  google: "/v1beta/models?pageSize=1000",
};

export interface Probe {
  ok: boolean;
  message: string;
  models: string[];
}

/** Tries a key by asking for its provider's model list, which is free. The provider's own words are never passed on. */
export async function probe(upstream: Upstream, credentials: Credentials): Promise<Probe> {
  const { name, dialect, keyCheckPath } = PROVIDERS[credentials.provider];
  const failed = (message: string): Probe => ({ ok: false, message, models: [] });
  let text = "";
  for (const path of [keyCheckPath ?? [], LIST_PATHS[dialect]].flat()) {
    let status: number;
    try {
      const answer = await upstream.send(credentials, {
        method: "GET",
        path,
        headers: {},
        whenStopped: stopAfter(TIMEOUT_MS),
      });
      status = answer.status;
      text = await answer.text(LARGEST_LIST);
    } catch (error) {
      return failed(
        error instanceof PrivateAddressError
          ? error.message
          : `${name} could not be reached. Check the base URL.`,
      );
    }
    if (status === 200) continue;
    if (readProviderError(status, text).keyRejected)
      return failed(`${name} rejected the key. Replace its secret.`);
    return failed(
      `${name} answered ${status} when asked for its models. Check the base URL and the key's permissions.`,
    );
  }

  // Together answers with a bare array.
  const reply = parseObject(`{"list":${text}}`)?.list;
  const entries = objectsOf(
    Array.isArray(reply) ? reply : objectsOf(reply).map((body) => body.data ?? body.models ?? []),
  );
  if (reply === undefined) return failed("The answer was not a model list. Check the base URL.");
  const names = entries.map((entry) => textOf(entry.id) || textOf(entry.name).replace(/^models\//, ""));
  const models = [...new Set(names)]
    .filter((model) => MODEL_NAME.test(model) && !model.includes(credentials.secret))
    .sort();
  return { ok: true, message: `${name} accepted the key, and lists ${models.length} models.`, models };
}

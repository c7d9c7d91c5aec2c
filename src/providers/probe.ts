import { formatCount } from "../format";
import { MODEL_NAME } from "../model-name";
import { readProviderError } from "../wire/failure";
import { objectsOf, parseObject, textOf } from "../wire/lenient";
import { PrivateAddressError } from "./address-guard";
import { KEY_TRIALS } from "./key-trials";
import { type Dialect, PROVIDERS } from "./table";
import { type Credentials, stopAfter, type Upstream } from "./upstream";

const TIMEOUT_MS = 10_000;
const LARGEST_LIST = 16 * 1024 * 1024;

const LIST_PATHS: Partial<Record<Dialect, string>> = {
  openai: "/models",
  anthropic: "/v1/models?limit=1000",
  google: "/v1beta/models?pageSize=1000",
};

export interface Probe {
  ok: boolean;
  message: string;
  models: string[];
}

const failed = (message: string): Probe => ({ ok: false, message, models: [] });

/** Tries a key with a call that is free: its model list, where it has one. The provider's words are never passed on. */
export async function probe(upstream: Upstream, credentials: Credentials): Promise<Probe> {
  const { name, dialect, keyCheckPath } = PROVIDERS[credentials.provider];
  const trial = KEY_TRIALS[credentials.provider];
  const body = trial?.body && JSON.stringify(trial.body);
  let text = "";
  for (const path of [keyCheckPath ?? [], trial?.path ?? LIST_PATHS[dialect] ?? []].flat()) {
    let status: number;
    try {
      const answer = await upstream.send(credentials, {
        method: body ? "POST" : "GET",
        path,
        headers: body ? { "content-type": "application/json" } : {},
        body,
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
    if (status !== 200 && readProviderError(status, text).keyRejected)
      return failed(`${name} rejected the key. Replace its secret.`);
    if (trial?.accepted.test(text))
      return { ok: true, message: `${name} accepted the key. ${trial.advice}`, models: [] };
    if (trial)
      return failed(`${name} answered ${status}, and did not confirm the key. Check ${trial.suspects}.`);
    if (status !== 200)
      return failed(
        `${name} answered ${status} when asked for its models. Check the base URL and the key's permissions.`,
      );
  }
  return readList(text, credentials);
}

function readList(text: string, credentials: Credentials): Probe {
  const { name } = PROVIDERS[credentials.provider];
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
  return {
    ok: true,
    message: `${name} accepted the key, and lists ${formatCount(models.length, "model")}.`,
    models,
  };
}

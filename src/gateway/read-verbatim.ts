import { Refusal } from "../errors";
import { sendEmbedding } from "../wire/embeddings";
import type { ProviderEndpoint } from "./endpoint";
import type { Payload } from "./plan";
import type { Asked } from "./read-asked";
import { readDocument } from "./read-document";
import type { Visit } from "./visit";

/** Embeddings, counts and lists in passthrough. Their bodies are read for the model, and sent as they came. */
export async function readVerbatim(
  visit: Visit,
  endpoint: ProviderEndpoint,
  { path }: NonNullable<ProviderEndpoint["passthrough"]>,
): Promise<Asked> {
  const { action, wire, fromPath } = endpoint;
  const asking = (model: string | undefined, payload: Payload): Asked => ({
    model,
    plan: ({ destination }) => ({ endpoint, wire, path, payload, ...destination }),
  });
  if (action === "list") return asking(undefined, { kind: "free", body: undefined });

  const document = readDocument(await visit.body(), endpoint);
  const model = fromPath?.model ?? soleModel(Object.entries(document.value));
  if (action === "embed") return asking(model, { kind: "embed", exchange: sendEmbedding(document) });
  return asking(model, { kind: "free", body: Buffer.from(document.text) });
}

/** With two, the gateway might check one while the provider ran the other. */
function soleModel(fields: [string, unknown][]): string {
  const [first, ...others] = fields.filter(([name]) => /^models?$/i.test(name));
  if (typeof first?.[1] === "string" && first[0] === "model" && others.length === 0) return first[1];
  throw new Refusal("invalid_request", "model: name exactly one model, as a string.");
}

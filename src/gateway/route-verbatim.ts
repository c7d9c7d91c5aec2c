import { Refusal } from "../errors";
import { bodyText } from "../read-body";
import { sendEmbedding } from "../wire/embeddings";
import { parseDocument } from "../wire/json";
import type { ProviderEndpoint } from "./endpoint";
import type { Payload } from "./plan";
import type { Asked } from "./read-asked";
import type { Visit } from "./visit";

/** Passthrough calls other than generation. Their bodies are read for the model, and sent as they came. */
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

  const body = await visit.body();
  const type = visit.request.headers.get("content-type") ?? "";
  const document =
    action === "media" && /^multipart\//i.test(type) ? undefined : parseDocument(bodyText(body));
  const fields = document ? Object.entries(document.value) : await formFields(body, type);
  const model = fromPath?.model ?? soleModel(fields);
  if (action === "embed" && document)
    return asking(model, { kind: "embed", exchange: sendEmbedding(document) });
  const sent = document ? Buffer.from(document.text) : body;
  return asking(model, { kind: action === "media" ? "unmetered" : "free", body: sent });
}

async function formFields(body: Uint8Array, type: string): Promise<[string, unknown][]> {
  try {
    return [...(await new Response(Buffer.from(body), { headers: { "content-type": type } }).formData())];
  } catch {
    throw new Refusal("invalid_request", "The body is not valid multipart form data. Check its boundary.");
  }
}

/** With two, the gateway might check one while the provider ran the other. */
function soleModel(fields: [string, unknown][]): string {
  const [first, ...others] = fields.filter(([name]) => /^models?$/i.test(name));
  if (typeof first?.[1] === "string" && first[0] === "model" && others.length === 0) return first[1];
  throw new Refusal("invalid_request", "model: name exactly one model, as a string.");
}

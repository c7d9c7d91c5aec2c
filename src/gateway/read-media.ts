import { Refusal } from "../errors";
import { PROVIDERS } from "../providers/table";
import { bodyText } from "../read-body";
import { parseDocument } from "../wire/json";
import { formFields, jsonFields } from "../wire/media-calls/fields";
import { MediaMeter } from "../wire/media-calls/meter";
import { readImagenRequest, readMediaRequest } from "../wire/media-calls/request";
import type { ProviderEndpoint } from "./endpoint";
import type { Asked } from "./read-asked";
import { readForm } from "./read-form";
import type { Visit } from "./visit";

/** A call for audio or images. It is not translated: each target gets the same fields, with its own model. */
export async function readMedia(
  visit: Visit,
  endpoint: ProviderEndpoint,
  { kind, path }: NonNullable<ProviderEndpoint["media"]>,
): Promise<Asked> {
  const { wire, fromPath, passthrough } = endpoint;
  const bytes = await visit.body();
  const type = visit.request.headers.get("content-type") ?? "";
  const fields =
    !fromPath && /^multipart\//i.test(type)
      ? formFields(await readForm(bytes, type))
      : jsonFields(parseDocument(bodyText(bytes)));
  const request = fromPath ? readImagenRequest(fromPath.model, fields) : readMediaRequest(kind, fields);
  const { demand, stream } = request;
  return {
    model: request.model,
    media: demand,
    plan({ destination }) {
      const { name, dialect } = PROVIDERS[destination.key.provider];
      if (!passthrough && dialect !== "openai") {
        const problem = `${name} has no ${path} route. Use a model of a provider that follows OpenAI's API.`;
        throw new Refusal("unsupported_content", problem);
      }
      const { body, contentType } = request.write(destination.model);
      const payload = {
        kind: "media" as const,
        body,
        contentType,
        stream,
        demand,
        meter: new MediaMeter(demand),
      };
      return { endpoint, wire, path: passthrough?.path ?? path, payload, ...destination };
    },
  };
}

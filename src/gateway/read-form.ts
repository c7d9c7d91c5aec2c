import { Response } from "undici";
import { Refusal } from "../errors";
import type { FormPart } from "../wire/media-calls/form";

const FIELD_NAME = /^[\w[\]-]{1,100}$/;

export async function readForm(body: Uint8Array, contentType: string): Promise<FormPart[]> {
  // The package's parser, because Node 20's own refuses the unquoted names that .NET sends.
  const form = await new Response(body, { headers: { "content-type": contentType } }).formData().catch(() => {
    throw new Refusal("invalid_request", "The body is not valid multipart form data. Check its boundary.");
  });
  const parts: FormPart[] = [];
  for (const [name, value] of form) {
    if (!FIELD_NAME.test(name)) {
      const problem = `The form has a field named ${JSON.stringify(name.slice(0, 100))}. Use letters, digits, _, - and brackets.`;
      throw new Refusal("invalid_request", problem);
    }
    if (typeof value === "string") parts.push([name, value]);
    else
      parts.push([
        name,
        { name: value.name, type: value.type, bytes: Buffer.from(await value.arrayBuffer()) },
      ]);
  }
  return parts;
}

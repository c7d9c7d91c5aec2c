import { randomId } from "../random-id";

export interface FormFile {
  name: string;
  type: string;
  bytes: Buffer;
}

export type FormPart = [name: string, value: string | FormFile];

/**
 * A form is always written anew, under a boundary that the client cannot know, so that the provider's parser finds
 * no part that ours did not. `FormData` would do so too, but it changes the line ends in a prompt.
 */
export function writeForm(parts: FormPart[]): { contentType: string; body: Buffer } {
  const boundary = randomId("boltvault");
  const pieces = parts.flatMap(([name, value]) => {
    const head = `--${boundary}\r\nContent-Disposition: form-data; name="${name}"`;
    if (typeof value === "string") return [Buffer.from(`${head}\r\n\r\n${value}\r\n`)];
    const filename = value.name.replace(/["\\;\p{Cc}]/gu, "_") || "file";
    const type = value.type || "application/octet-stream";
    return [
      Buffer.from(`${head}; filename="${filename}"\r\nContent-Type: ${type}\r\n\r\n`),
      value.bytes,
      Buffer.from("\r\n"),
    ];
  });
  return {
    contentType: `multipart/form-data; boundary=${boundary}`,
    body: Buffer.concat([...pieces, Buffer.from(`--${boundary}--\r\n`)]),
  };
}

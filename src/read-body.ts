import { promisify } from "node:util";
import zlib from "node:zlib";
import { decodeText } from "./decode-text";
import { Refusal } from "./errors";

type Inflate = (bytes: Uint8Array, options: zlib.ZlibOptions, done: zlib.CompressCallback) => void;

const INFLATERS = new Map<string, Inflate | undefined>([
  ["gzip", zlib.gunzip],
  ["x-gzip", zlib.gunzip],
  ["deflate", zlib.inflate],
  ["br", zlib.brotliDecompress],
  // Node has zstd from 22.15.
  ["zstd", (zlib as { zstdDecompress?: Inflate }).zstdDecompress],
]);

/** A request's body, inflated. Reading stops as soon as either size passes the limit. */
export async function readBody(request: Request, maxMegabytes: number): Promise<Uint8Array> {
  const maxBytes = maxMegabytes * 1024 * 1024;
  const tooLarge = (): Refusal =>
    new Refusal("request_too_large", `The body is over ${maxMegabytes} MB. Send less, or smaller files.`);

  const length = request.headers.get("content-length");
  if (Number(length) > maxBytes) throw tooLarge();
  let sent: Buffer;
  try {
    sent = length ? Buffer.from(await request.arrayBuffer()) : await readChunks(request, maxBytes);
  } catch {
    throw new Refusal(
      "invalid_request",
      "The connection closed before the whole body arrived. Send it again.",
    );
  }
  if (sent.length > maxBytes) throw tooLarge();

  const encoding = request.headers.get("content-encoding")?.trim().toLowerCase() || "identity";
  if (encoding === "identity") return sent;
  const inflate = INFLATERS.get(encoding);
  if (!inflate) {
    throw new Refusal(
      "invalid_request",
      `This server cannot read Content-Encoding "${encoding}". Use gzip or none.`,
    );
  }
  try {
    return await promisify(inflate)(sent, { maxOutputLength: maxBytes });
  } catch (error) {
    if (error instanceof RangeError) throw tooLarge();
    throw new Refusal("invalid_request", `The body is not valid ${encoding}. Check its Content-Encoding.`);
  }
}

async function readChunks(request: Request, maxBytes: number): Promise<Buffer> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  // Cancelling would close the socket before the 413 is sent.
  for await (const chunk of request.body?.values({ preventCancel: true }) ?? []) {
    chunks.push(chunk);
    size += chunk.length;
    if (size > maxBytes) break;
  }
  return Buffer.concat(chunks);
}

export function bodyText(bytes: Uint8Array): string {
  const text = decodeText(bytes);
  if (text === undefined) {
    throw new Refusal(
      "invalid_request",
      "The body is not UTF-8 text. Encode it as UTF-8, or name its Content-Encoding.",
    );
  }
  return text;
}

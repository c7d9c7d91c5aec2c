/**
 * AWS's binary event stream. A frame is its length, its headers' length, a CRC of those two, the headers, a
 * payload, and a CRC of all that.
 */

import { crc32 } from "node:zlib";
import { Refusal } from "../../errors";
import { parseObject, textOf } from "../lenient";
import { sseFrame } from "../sse";

const PRELUDE = 12;
const CHECKSUM = 4;
const LONGEST_FRAME = 32 * 1024 * 1024;

const STRING = 7;
/** The size of a header's value, by its type. Bytes and strings state their own. */
const VALUE_SIZES = [0, 0, 1, 2, 4, 8, "stated", "stated", 8, 16] as const;

const STATUS_OF_EXCEPTION = new Map([
  ["validationexception", 400],
  ["throttlingexception", 429],
  ["internalserverexception", 500],
  ["serviceunavailableexception", 503],
  ["modeltimeoutexception", 504],
]);

/** Bedrock pads each event to hide its length. Without that, `Repeats` can tell that events are alike. */
const PADDING = /,"p":"\w*"\}$/;

/** Turns frames, split anywhere, into SSE: an event as `{"<its type>": payload}`, an exception as an error. */
export class EventStreamDecoder {
  /** Joined only once `needed` bytes are there, so that a long frame in small pieces is copied once. */
  private pieces: Buffer[] = [];
  private length = 0;
  private needed = PRELUDE;

  write(bytes: Buffer): string {
    this.pieces.push(bytes);
    this.length += bytes.length;
    if (this.length < this.needed) return "";
    let rest = this.pieces.length === 1 ? bytes : Buffer.concat(this.pieces);
    let text = "";
    try {
      for (this.needed = frameLength(rest); rest.length >= this.needed; this.needed = frameLength(rest)) {
        text += toSse(rest.subarray(0, this.needed));
        rest = rest.subarray(this.needed);
      }
    } catch (error) {
      // The whole frames before the damage are given first. The next call meets it again.
      this.needed = 0;
      if (text === "") throw error;
    }
    this.pieces = rest.length > 0 ? [rest] : [];
    this.length = rest.length;
    return text;
  }

  end(): string {
    this.write(Buffer.alloc(0));
    if (this.length > 0) throw damaged("it ends in the middle of a frame");
    return "";
  }
}

function damaged(how: string): Refusal {
  return new Refusal("upstream_error", `The provider's event stream is damaged: ${how}.`);
}

/** How many bytes the first frame needs, as far as can be told. */
function frameLength(bytes: Buffer): number {
  if (bytes.length < PRELUDE) return PRELUDE;
  checkSum(bytes.subarray(0, PRELUDE));
  const length = bytes.readUInt32BE(0);
  if (length > LONGEST_FRAME) throw damaged("a frame is longer than 32 MB");
  if (length < PRELUDE + bytes.readUInt32BE(4) + CHECKSUM) throw damaged("a frame is shorter than its parts");
  return length;
}

function checkSum(bytes: Buffer): void {
  const end = bytes.length - CHECKSUM;
  if (crc32(bytes.subarray(0, end)) !== bytes.readUInt32BE(end)) throw damaged("a checksum does not match");
}

function toSse(frame: Buffer): string {
  checkSum(frame);
  const payloadAt = PRELUDE + frame.readUInt32BE(4);
  const headers = readHeaders(frame.subarray(PRELUDE, payloadAt));
  const payload = frame.toString("utf8", payloadAt, frame.length - CHECKSUM);
  if (headers.get(":message-type") === "event") {
    const json = payload.replace(PADDING, "}").replace(/[\r\n]/g, " ");
    return `data: {${JSON.stringify(headers.get(":event-type") ?? "")}:${json || "{}"}}\n\n`;
  }
  const code = headers.get(":exception-type") ?? headers.get(":error-code") ?? "upstream_error";
  const body = parseObject(payload);
  const message = textOf(body?.message ?? body?.Message) || headers.get(":error-message") || code;
  const status_code = STATUS_OF_EXCEPTION.get(code.toLowerCase()) ?? 502;
  return sseFrame({ error: { code, message, status_code } }, "error");
}

/** Only the headers whose values are strings. */
function readHeaders(bytes: Buffer): Map<string, string> {
  const headers = new Map<string, string>();
  let at = 0;
  function take(size: number | undefined): Buffer {
    if (size === undefined || at + size > bytes.length) throw damaged("a frame's headers cannot be read");
    at += size;
    return bytes.subarray(at - size, at);
  }
  while (at < bytes.length) {
    const name = take(take(1).readUInt8()).toString();
    const type = take(1).readUInt8();
    const size = VALUE_SIZES[type];
    const value = take(size === "stated" ? take(2).readUInt16BE() : size);
    if (type === STRING) headers.set(name, value.toString());
  }
  return headers;
}

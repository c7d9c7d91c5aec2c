/** Bedrock's event stream, written and read by AWS's own codec. */

import { EventStreamCodec, type MessageHeaders } from "@smithy/eventstream-codec";
import type { Exchange } from "../../src/wire/exchange";
import type { Parsed } from "./recorded-answer";

const codec = new EventStreamCodec(
  (bytes) => Buffer.from(bytes).toString(),
  (text) => Buffer.from(text),
);

export function frame(strings: Record<string, string>, payload = "", others: MessageHeaders = {}): Buffer {
  const headers = { ...others };
  for (const [name, value] of Object.entries(strings)) headers[name] = { type: "string", value };
  return Buffer.from(codec.encode({ headers, body: Buffer.from(payload) }));
}

/** Each event is `{<its type>: payload}`, and is padded as Bedrock does. */
export function frames(...events: object[]): Buffer[] {
  return events
    .flatMap((event) => Object.entries(event))
    .map(([type, payload], at) =>
      frame(
        { ":event-type": type, ":message-type": "event" },
        JSON.stringify({ ...payload, p: "abc".repeat(at) }),
      ),
    );
}

export function eventsIn(bytes: Buffer): Parsed[] {
  if (bytes.length === 0) return [];
  const length = bytes.readUInt32BE();
  const { headers, body } = codec.decode(bytes.subarray(0, length));
  const event = { [String(headers[":event-type"]?.value)]: JSON.parse(Buffer.from(body).toString()) };
  return [event, ...eventsIn(bytes.subarray(length))];
}

/** What the client gets, when the pieces are fed as the gateway feeds them. */
export function relayBytes(exchange: Exchange, pieces: Buffer[]): string {
  const decoder = exchange.decoder();
  const stream = exchange.stream();
  let out = "";
  try {
    for (const piece of pieces) out += stream.push(decoder.write(piece));
    return out + stream.push(decoder.end()) + stream.end();
  } catch (error) {
    return out + stream.fail(error);
  }
}

export function inPieces(bytes: Buffer, size: number): Buffer[] {
  return Array.from({ length: Math.ceil(bytes.length / size) }, (_, at) =>
    bytes.subarray(at * size, (at + 1) * size),
  );
}

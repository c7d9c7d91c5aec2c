import assert from "node:assert/strict";
import { Refusal } from "../../../src/errors";
import { screen } from "../../../src/gateway/mcp/screen";
import { openEmbedding } from "../../../src/wire/embeddings-openai";
import { parseDocument } from "../../../src/wire/json";
import { audioSeconds } from "../../../src/wire/media-calls/duration/audio-seconds";
import { MediaMeter } from "../../../src/wire/media-calls/meter";
import { readProviderError } from "../../../src/wire/provider-error";
import { SseSplitter } from "../../../src/wire/sse";
import { eventsIn, frame } from "../../wire/converse-frames";
import { open, sse, target, WIRES } from "../../wire/harness";
import { geminiChunk } from "../../wire/streams";
import { AUDIO, EMBEDDINGS, MCP_EVENTS, RECORDED } from "../corpus";
import type { Case } from "../loop";
import { cut, mutateBody, mutateBytes, mutateEvents, mutateJson } from "../mutate";
import type { Random } from "../random";

const ALL = Object.entries(RECORDED).flatMap(([wire, list]) =>
  list.map(({ response }) => ({ wire, ...response })),
);
const ERRORS = ALL.filter(({ status, body }) => status >= 400 && body);
const STREAMS = ALL.filter(({ contentType, body }) => contentType.includes("event-stream") && body);
// No recording has Vertex's arguments in pieces.
const partialArgs = [{ jsonPath: "$.a[0]['b']", stringValue: "c" }];
STREAMS.push({
  wire: "gemini",
  body: sse(geminiChunk([{ functionCall: { name: "f", partialArgs } }], "STOP")),
});
const WHOLE = ALL.filter(
  ({ status, contentType, body }) => status === 200 && contentType.includes("json") && body,
);
const BINARY = ALL.flatMap(({ bodyBase64 }) => (bodyBase64 ? [Buffer.from(bodyBase64, "base64")] : []));

const MEDIA_ANSWER = {
  type: "image_generation.completed",
  data: [{ b64_json: "AAAA" }],
  duration: 2,
  usage: { seconds: 2, input_tokens: 9, output_tokens: 9, input_tokens_details: { text_tokens: 4 } },
};

function relayed(random: Random, wire, bytes: Buffer) {
  const client = random.pick(WIRES);
  const run = () => {
    const exchange = open(client, { stream: true }, target(wire), client !== "gemini" || random.oneIn(2));
    const [decoder, stream] = [exchange.decoder(), exchange.stream()];
    try {
      for (const piece of cut(random, bytes)) stream.push(decoder.write(piece));
      stream.push(decoder.end());
      stream.end();
    } catch (error) {
      if (error instanceof Refusal) stream.fail(error);
      throw error;
    }
    assert.notEqual(exchange.reading.state, "open");
  };
  return { input: { client, wire, text: bytes.toString() }, run };
}

export const cases: Record<string, Case> = {
  events(random) {
    const { wire, body } = random.pick(STREAMS);
    return relayed(random, wire, Buffer.from(mutateEvents(random, body)));
  },
  bytes(random) {
    const { wire, body } = random.pick(STREAMS);
    return relayed(random, wire, mutateBytes(random, Buffer.from(body)));
  },
  converse(random) {
    const bytes = random.pick(BINARY);
    if (random.oneIn(3)) return relayed(random, "converse", mutateBytes(random, bytes));
    // Framed anew, or the checksums would keep every change from the reader.
    const events = eventsIn(bytes).flatMap(Object.entries);
    const frames = events.map(([type, payload]) =>
      frame(
        { ":event-type": type, ":message-type": random.oneIn(200) ? "exception" : "event" },
        random.below(events.length) < 2 ? mutateJson(random, payload) : JSON.stringify(payload),
      ),
    );
    return relayed(random, "converse", Buffer.concat(frames));
  },
  replies(random) {
    const { wire, body } = random.pick(WHOLE);
    const [client, text] = [random.pick(WIRES), mutateBody(random, body)];
    return { input: { client, wire, text }, run: () => open(client, {}, target(wire)).reply(text) };
  },
  embeddings(random) {
    const text = mutateBody(random, random.pick(EMBEDDINGS).response.body ?? "");
    const to = random.pick([
      target("chat"),
      target("gemini"),
      target("converse", "amazon.titan-embed-text-v2:0"),
    ]);
    const asked = parseDocument('{"input":"a","encoding_format":"base64"}');
    return { input: { to, text }, run: () => openEmbedding(asked, to).reply(text) };
  },
  errors(random) {
    const { status, body } = random.pick(ERRORS);
    const others = [
      '{"detail":[{"loc":["body",0],"msg":"missing"}]}',
      "<html><title>Bad gateway</title></html>",
    ];
    const input = mutateBody(random, random.oneIn(4) ? random.pick(others) : body);
    return { input, run: () => readProviderError(status, input) };
  },
  media(random) {
    const meter = new MediaMeter({ kind: random.pick(["speech", "transcription", "image"]), images: 2 });
    const streams = random.oneIn(2);
    const input = mutateBody(
      random,
      streams ? sse(MEDIA_ANSWER, MEDIA_ANSWER) : JSON.stringify(MEDIA_ANSWER),
    );
    return { input, run: () => (streams ? meter.push(input) + meter.end() : meter.readReply(input)) };
  },
  mcp(random) {
    const input = mutateEvents(random, MCP_EVENTS);
    const access = { server: { name: "notes", secret: () => "a+b/0123456789" }, toolLists: [["read_*"]] };
    const run = () => {
      const splitter = new SseSplitter();
      for (const piece of cut(random, Buffer.from(input)))
        for (const { data } of splitter.push(piece.toString())) screen(access, data ?? "");
    };
    return { input, run };
  },
  audio(random) {
    const input = mutateBytes(random, random.pick(AUDIO));
    return { input, run: () => assert.ok((audioSeconds(input) ?? 1) > 0) };
  },
};

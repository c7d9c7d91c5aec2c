import { crc32 } from "node:zlib";
import { Int64 } from "@smithy/eventstream-codec";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { eventsIn, frame, frames, inPieces, relayBytes } from "./converse-frames";
import { open, readWithSdk, refusal, sent, target, WIRES } from "./harness";
import { eventsOf, recordedAnswer } from "./recorded-answer";
import { openFor, readBySdk } from "./sdk-reader";
import { GREETING } from "./streams";
import { nextRequest, toolLoop } from "./tool-loop";

const SEEDED = { seed: 1, numRuns: 300 };
const BEDROCK = target("converse");
const USAGE = { inputTokens: 7, outputTokens: 3 };

const delta = (contentBlockIndex: number, delta: object) => ({
  contentBlockDelta: { contentBlockIndex, delta },
});
const stop = (contentBlockIndex: number) => ({ contentBlockStop: { contentBlockIndex } });
const answer = (stopReason: string, ...events: object[]) =>
  frames(
    { messageStart: { role: "assistant" } },
    ...events,
    { messageStop: { stopReason } },
    { metadata: { usage: USAGE } },
  );
const WHOLE = answer("end_turn", ...[...GREETING].map((text) => delta(0, { text })), stop(0));
const BYTES = Buffer.concat(WHOLE);

function decode(pieces: Buffer[]): string {
  const decoder = open("chat", {}, BEDROCK).decoder();
  return pieces.map((piece) => decoder.write(piece)).join("") + decoder.end();
}

describe("the frame reader", () => {
  const header = fc.oneof(
    fc.boolean().map((value) => ({ type: "boolean", value })),
    fc.nat(127).map((value) => ({ type: "byte", value })),
    fc.nat(32_767).map((value) => ({ type: "short", value })),
    fc.integer().map((value) => ({ type: "integer", value })),
    fc.nat().map((value) => ({ type: "long", value: Int64.fromNumber(value) })),
    fc.uint8Array().map((value) => ({ type: "binary", value })),
    fc.string({ unit: "grapheme" }).map((value) => ({ type: "string", value })),
    fc.nat().map((value) => ({ type: "timestamp", value: new Date(value) })),
    fc.uuid().map((value) => ({ type: "uuid", value })),
  );
  const anyFrame = fc
    .tuple(
      fc.stringMatching(/^[a-zA-Z]{1,20}$/),
      fc.record({ text: fc.string({ unit: "binary" }), more: fc.jsonValue() }),
      fc.constantFrom("", " "),
      fc.dictionary(fc.stringMatching(/^x[a-z-]{0,9}$/), header),
    )
    .map(([type, payload, indent, others]) =>
      frame({ ":event-type": type, ":message-type": "event" }, JSON.stringify(payload, null, indent), others),
    );

  it("reads what AWS's codec reads, however the bytes are split", () => {
    const property = fc.property(fc.array(anyFrame), fc.array(fc.nat()), (written, places) => {
      const bytes = Buffer.concat(written);
      const cuts = [0, ...places.map((place) => place % (bytes.length + 1)).sort((a, b) => a - b)];
      const pieces = cuts.map((cut, at) => bytes.subarray(cut, cuts[at + 1]));
      expect(eventsOf(decode(pieces))).toEqual(eventsIn(bytes));
    });
    fc.assert(property, SEEDED);
  });

  it("refuses any flipped bit, as AWS's codec does", () => {
    const property = fc.property(anyFrame, fc.nat(), fc.nat(7), (bytes, place, bit) => {
      const damaged = Buffer.from(bytes);
      damaged[place % bytes.length] ^= 1 << bit;
      expect(() => eventsIn(damaged)).toThrow();
      expect(() => decode([damaged])).toThrow(refusal("upstream_error", "checksum"));
    });
    fc.assert(property, SEEDED);
  });

  const summed = (...parts: Buffer[]) => {
    const bytes = Buffer.concat([...parts, Buffer.alloc(4)]);
    bytes.writeUInt32BE(crc32(bytes.subarray(0, -4)), bytes.length - 4);
    return bytes;
  };
  const hex = (digits: string) => Buffer.from(digits, "hex");

  it.each([
    ["longer than", summed(hex("7fffffff00000000"))],
    ["shorter than", summed(hex("0000000000000000"))],
    ["headers cannot be read", summed(summed(hex("0000001300000003")), hex("01610a"))],
    ["headers cannot be read", summed(summed(hex("0000001500000005")), hex("016107ffff"))],
    ["middle of a frame", BYTES.subarray(0, 30)],
  ])("refuses a frame whose checksums hold: %s", (words, bytes) => {
    expect(() => decode([bytes])).toThrow(refusal("upstream_error", words));
  });
});

it("a stream that is cut or damaged at any byte has failed", () => {
  const short = Buffer.concat(answer("end_turn", delta(0, { text: "Hi" }), stop(0)));
  for (let at = 0; at < short.length; at++) {
    for (const bytes of [short.subarray(0, at), short.map((byte, place) => (place === at ? ~byte : byte))]) {
      const exchange = openFor("chat", BEDROCK, true);
      expect(relayBytes(exchange, [Buffer.from(bytes)])).not.toContain('"finish_reason":"stop"');
      expect(exchange.reading).toMatchObject({ state: "failed", usageIsFinal: false });
    }
  }
});

it.each([
  ["throttlingException", 429],
  ["validationException", 400],
  ["serviceUnavailableException", 503],
  ["modelStreamErrorException", 502],
])("%s in a stream has status %i", (code, status) => {
  const exchange = openFor("chat", BEDROCK, true);
  relayBytes(exchange, [
    frame({ ":message-type": "exception", ":exception-type": code }, '{"message":"No."}'),
  ]);
  expect(exchange.reading).toMatchObject({
    state: "failed",
    providerError: { status, code, message: "No." },
  });
});

describe.each(WIRES)("for the SDK of %s", (client) => {
  const read = (pieces: Buffer[]) => readWithSdk[client](relayBytes(openFor(client, BEDROCK, true), pieces));

  it("a stream may come a byte at a time", async () => {
    expect(await read(inPieces(BYTES, 1))).toBe(GREETING);
  });

  const exception = frame(
    { ":message-type": "exception", ":exception-type": "throttlingException" },
    '{"message":"Slow down"}',
  );
  const error = frame({
    ":message-type": "error",
    ":error-code": "InternalError",
    ":error-message": "It broke",
  });

  it.each([
    ["Slow down", WHOLE.toSpliced(3, 0, exception)],
    ["It broke", WHOLE.toSpliced(3, 0, error)],
    ["before the answer was over", WHOLE.slice(0, -1)],
    ["before the answer was over", WHOLE.toSpliced(-2, 1)],
    ["damaged", [BYTES.subarray(0, -1)]],
    [
      "not JSON",
      WHOLE.toSpliced(3, 0, frame({ ":message-type": "event", ":event-type": "contentBlockDelta" }, "{")),
    ],
    ["malformed_tool_use", answer("malformed_tool_use")],
  ])("a broken stream raises: %s", async (words, pieces) => {
    await expect(read(pieces)).rejects.toThrow(words);
  });

  it("signed and redacted thinking come back in a tool loop, to their maker alone", async () => {
    const toolUse = { toolUseId: "tooluse_1", name: "clock" };
    const pieces = answer(
      "tool_use",
      ...[{ text: "Hm" }, { text: "m." }, { signature: "c2ln" }].map((reasoningContent) =>
        delta(0, { reasoningContent }),
      ),
      stop(0),
      ...["YQ==", "Yg=="].map((redactedContent) => delta(1, { reasoningContent: { redactedContent } })),
      stop(1),
      { contentBlockStart: { contentBlockIndex: 2, start: { toolUse } } },
      ...['{"zone"', ':"UTC"}'].map((input) => delta(2, { toolUse: { input } })),
      stop(2),
    );
    const received = await readBySdk(client, relayBytes(openFor(client, BEDROCK, true), pieces), true);
    expect(recordedAnswer[client](received).calls).toEqual([{ name: "clock", input: { zone: "UTC" } }]);

    const next = { ...toolLoop(client), ...nextRequest[client](received) };
    const call = { toolUse: { ...toolUse, input: { zone: "UTC" } } };
    expect(sent(open(client, next, BEDROCK)).messages[1].content).toEqual([
      { reasoningContent: { reasoningText: { text: "Hmm.", signature: "c2ln" } } },
      { reasoningContent: { redactedContent: btoa("ab") } },
      call,
    ]);
    const toNova = open(client, next, target("converse", "us.amazon.nova-2-lite-v1:0"));
    expect(sent(toNova).messages[1].content).toEqual([call]);
    expect(toNova.warnings).toContain("dropped:thinking");
  });
});

describe("a whole answer", () => {
  const reply = (fields: object) =>
    JSON.stringify({
      output: { message: { content: [{ text: "Hi" }] } },
      stopReason: "end_turn",
      usage: USAGE,
      ...fields,
    });

  it("counts the cache in with the input, and hour-long writes apart", () => {
    const exchange = open("chat", {}, BEDROCK);
    const cacheDetails = [
      { ttl: "1h", inputTokens: 15 },
      { ttl: "5m", inputTokens: 5 },
    ];
    exchange.reply(
      reply({ usage: { ...USAGE, cacheReadInputTokens: 100, cacheWriteInputTokens: 20, cacheDetails } }),
    );
    expect(exchange.reading.usage).toMatchObject({
      inputTokens: 127,
      cacheReadTokens: 100,
      cacheWriteTokens: 20,
      cacheWriteHourTokens: 15,
      outputTokens: 3,
    });
  });

  it.each([
    ["max_tokens", "length"],
    ["model_context_window_exceeded", "length"],
    ["guardrail_intervened", "content_filter"],
    ["stop_sequence", "stop"],
  ])("that ends in %s is a %s", (stopReason, reason) => {
    expect(JSON.parse(open("chat", {}, BEDROCK).reply(reply({ stopReason }))).choices[0].finish_reason).toBe(
      reason,
    );
  });

  it("names the stop sequence that Claude met", () => {
    const body = reply({
      stopReason: "stop_sequence",
      additionalModelResponseFields: { stop_sequence: "END" },
    });
    expect(JSON.parse(open("messages", {}, BEDROCK).reply(body))).toMatchObject({
      stop_reason: "stop_sequence",
      stop_sequence: "END",
    });
  });

  it("names a block that it leaves out", () => {
    const exchange = open("chat", {}, BEDROCK);
    exchange.reply(reply({ output: { message: { content: [{ image: { format: "png" } }] } } }));
    expect(exchange.warnings).toEqual(["dropped:reply.image"]);
  });

  it("is refused if it is no answer", () => {
    const body = '{"Output":{"__type":"com.amazon.coral.service#UnknownOperationException"},"Version":"1.0"}';
    expect(() => open("chat", {}, BEDROCK).reply(body)).toThrow(refusal("upstream_error", "not an answer"));
  });
});

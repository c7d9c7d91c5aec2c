import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { Refusal } from "../../src/errors";
import { openEmbedding } from "../../src/wire/embeddings-openai";
import { addPartialArg } from "../../src/wire/gemini/partial-args";
import { parseDocument } from "../../src/wire/json";
import { jsonFields } from "../../src/wire/media-calls/fields";
import { MediaMeter } from "../../src/wire/media-calls/meter";
import { readMediaRequest } from "../../src/wire/media-calls/request";
import { readProviderError } from "../../src/wire/provider-error";
import { CONVERSATION, SCHEMA } from "./conversation";
import { CROSSINGS, open, PAIRS, refusal, relay, target, WIRES } from "./harness";
import { STREAMS } from "./streams";
import { toolLoop } from "./tool-loop";

const SEEDED = { seed: 1, numRuns: 500 };
const oddValue = fc.constantFrom<unknown>(
  null,
  true,
  -1,
  1e300,
  "",
  "constructor",
  [],
  [null],
  [[{}]],
  {},
  { type: {} },
);

/** The JSON text with one of its values, at any depth, replaced. */
function damaged(text: string, pick: number, odd: unknown): string {
  let count = 0;
  JSON.parse(text, (_key, value) => {
    count++;
    return value;
  });
  let at = 0;
  return JSON.stringify(JSON.parse(text, (_key, value) => (at++ === pick % count ? odd : value)));
}

it.each(WIRES)("a damaged Chat request to %s is sent or refused, and never crashes", (wire) => {
  const response_format = { type: "json_schema", json_schema: { schema: SCHEMA, strict: true } };
  const text = JSON.stringify({
    ...CONVERSATION,
    model: "m",
    response_format,
    reasoning: { max_tokens: 2000 },
  });
  fc.assert(
    fc.property(fc.nat(), oddValue, (pick, odd) => {
      let outcome: unknown;
      try {
        outcome = JSON.parse(open("chat", damaged(text, pick, odd), target(wire)).body(100));
      } catch (error) {
        outcome = error;
      }
      expect(outcome instanceof Refusal || !(outcome instanceof Error), String(outcome)).toBe(true);
    }),
    SEEDED,
  );
});

it.each(CROSSINGS)("a damaged %s tool loop to %s is sent or refused, and never crashes", (client, wire) => {
  const text = JSON.stringify({ model: "m", ...toolLoop(client, { schema: SCHEMA }) });
  fc.assert(
    fc.property(fc.nat(), oddValue, (pick, odd) => {
      try {
        open(client, damaged(text, pick, odd), target(wire)).body(100);
      } catch (error) {
        expect(error).toBeInstanceOf(Refusal);
      }
    }),
    { ...SEEDED, numRuns: 150 },
  );
});

it.each(PAIRS)("for a %s client, a damaged %s stream always comes to an end", (client, wire) => {
  const frames = STREAMS[wire];
  fc.assert(
    fc.property(fc.nat(frames.length - 1), fc.nat(), oddValue, (which, pick, odd) => {
      const frame = frames[which]?.replace(/\{.*\}/, (json) => damaged(json, pick, odd)) ?? "";
      const exchange = open(client, { stream: true }, target(wire));
      relay(exchange, ...frames.with(which, frame));
      expect(exchange.reading.state).not.toBe("open");
    }),
    { ...SEEDED, numRuns: 150 },
  );
});

it("an answer that is nested deeper than the stack is the provider's fault", () => {
  const deep = `{"choices":${"[".repeat(10_000)}${"]".repeat(10_000)}}`;
  expect(() => open("chat").reply(deep)).toThrow(refusal("upstream_error", "not an answer"));
  expect(relay(open("messages", { stream: true }, target("chat")), `data: ${deep}\n\n`)).toContain(
    "event: error",
  );
});

it("a reply of very many calls reaches a Chat client whole", () => {
  const content = Array.from({ length: 40_000 }, (_, at) => ({
    type: "tool_use",
    id: `t${at}`,
    name: "f",
    input: { at },
  }));
  const reply = open("chat", {}, target("messages")).reply(
    JSON.stringify({ type: "message", stop_reason: "tool_use", content }),
  );
  expect(JSON.parse(reply).choices[0].message.tool_calls.at(-1).function.arguments).toBe('{"at":39999}');
});

it("a piece of arguments at an endless path is left out", () => {
  const args = {};
  addPartialArg(args, { jsonPath: `$.a${"['".repeat(5000)}`, stringValue: "b" });
  expect(args).toEqual({});
});

describe("an object that cannot be turned into text or a number", () => {
  const odd = '{"toString":1}';

  it("does not ask for a stream of images", () => {
    const fields = jsonFields(parseDocument(`{"model":"m","prompt":"a","stream":${odd}}`));
    expect(readMediaRequest("image", fields).stream).toBe(false);
  });

  it("is no duration of a transcript", () => {
    const meter = new MediaMeter({ kind: "transcription", seconds: 1, speakerSamples: 0, textBytes: 0 });
    meter.readReply(`{"duration":${odd}}`);
    expect(meter.reading).toMatchObject({ state: "finished", units: undefined });
  });

  it("is not a number in a vector", () => {
    const exchange = openEmbedding(parseDocument('{"input":"a","encoding_format":"base64"}'), target("chat"));
    const { data } = JSON.parse(exchange.reply(`{"data":[{"embedding":[${odd}]}]}`));
    expect(Buffer.from(data[0].embedding, "base64").readFloatLE()).toBeNaN();
  });

  it("is left out of the field that an error names", () => {
    const { message } = readProviderError(422, `{"detail":[{"loc":["body",0,${odd}],"msg":"missing"}]}`);
    expect(message).toBe("body.0: missing");
  });
});

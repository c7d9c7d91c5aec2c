import fc from "fast-check";
import { describe, expect, it } from "vitest";
import type { Media, Prompt, Text, Turn } from "../../src/wire/canonical";
import { CODECS } from "../../src/wire/codecs";
import type { JsonObject } from "../../src/wire/json";
import type { WireName } from "../../src/wire/metering";
import { joinText, mergeTurns } from "../../src/wire/turns";
import { Warnings } from "../../src/wire/warnings";
import { PNG } from "./conversation";
import { open, sent, target, WIRES } from "./harness";

const NAMES = ["weather", "clock", "look-up_2"];
/** OpenAI's wires need a name for a file, and it comes back from Messages as a caption. */
const FILE_NAME = "document.pdf";

const words = fc
  .string({ unit: "grapheme", minLength: 1, maxLength: 12 })
  .filter((text) => text.trim() !== "");
const text = words.map((text): Text => ({ type: "text", text }));
const media = fc.constantFrom<Media>(
  { type: "media", kind: "image", source: { data: PNG, mediaType: "image/png" } },
  { type: "media", kind: "image", source: { url: "https://example.com/a.png", mediaType: "image/png" } },
  { type: "media", kind: "document", source: { data: "JVBERi0x", mediaType: "application/pdf" } },
);
const question = fc
  .tuple(text, fc.array(media, { maxLength: 2 }))
  .map(([first, rest]): Turn => ({ role: "user", parts: [first, ...rest] }));
const call = fc.record({
  name: fc.constantFrom(...NAMES),
  input: fc.dictionary(words, fc.oneof(words, fc.integer(), fc.boolean(), fc.array(words)), { maxKeys: 3 }),
  result: text,
});
const round = fc.record({ said: text, calls: fc.array(call, { maxLength: 3 }), question });

const prompts = fc
  .record({
    system: text,
    question,
    rounds: fc.array(round, { maxLength: 3 }),
    description: words,
    toolChoice: fc.constantFrom<Prompt["toolChoice"]>("auto", "none", "required", { name: "clock" }),
    outputLimit: fc.integer({ min: 16, max: 64_000 }),
  })
  .map(({ system, question, rounds, description, ...settings }): Prompt => {
    const later = rounds.flatMap(({ said, calls, question }, at): Turn[] => [
      {
        role: "assistant",
        parts: [
          said,
          ...calls.map(({ name, input }, n) => ({
            type: "tool_call" as const,
            id: `c${at}_${n}`,
            name,
            arguments: JSON.stringify(input),
          })),
        ],
      },
      {
        role: "user",
        parts: calls.map(({ result }, n) => ({
          type: "tool_result",
          callId: `c${at}_${n}`,
          content: [result],
        })),
      },
      question,
    ]);
    const parameters = { type: "object", properties: { city: { type: "string", description } } };
    return {
      turns: mergeTurns([{ role: "system", parts: [system] }, question, ...later]),
      tools: NAMES.map((name) => ({ name, description, parameters })),
      stop: [],
      hints: {},
      stream: false,
      ...settings,
    };
  });

function essence({ turns, tools, toolChoice, outputLimit }: Prompt) {
  const partOf = (part: Turn["parts"][number]) => {
    if (part.type === "tool_call") return [part.id, part.name, JSON.parse(part.arguments)];
    if (part.type === "tool_result") return [part.callId, joinText(part.content)];
    return part.type === "media" ? [part.kind, part.source] : part.text;
  };
  return {
    turns: mergeTurns(turns).map(({ role, parts }) => [
      role,
      parts.map(partOf).filter((part) => part !== FILE_NAME),
    ]),
    tools: tools.map(({ name, description, parameters }) => [name, description, parameters]),
    toolChoice,
    outputLimit,
  };
}

function translate(body: JsonObject, from: WireName, to: WireName): JsonObject {
  return sent(open(from, JSON.stringify(body), target(to)));
}

describe.each(WIRES)("a prompt written on %s", (from) => {
  it.each(WIRES.filter((wire) => wire !== from))("is the same after a trip to %s and back", (to) => {
    const property = fc.property(prompts, (prompt) => {
      const written = CODECS[from].provider.encodeRequest(prompt, target(from), new Warnings());
      const returned = translate(translate(written, from, to), to, from);
      expect(essence(CODECS[from].client.decodeRequest(returned, false, new Warnings()))).toEqual(
        essence(prompt),
      );
    });
    fc.assert(property, { seed: 1, numRuns: 50 });
  });
});

it.each(["chat", "responses", "gemini"] as const)(
  "a long integer in a call's input reaches %s exactly",
  (to) => {
    const use = '{"type":"tool_use","id":"a","name":"find","input":{"id":12345678901234567891}}';
    const body = `{"model":"m","max_tokens":99,"messages":[{"role":"assistant","content":[${use}]}]}`;
    expect(open("messages", body, target(to)).body().toString()).toMatch(/id\\?":12345678901234567891}/);
  },
);

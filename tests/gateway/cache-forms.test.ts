import { describe, expect, test } from "vitest";
import { FORMS, readReply, writeReply } from "../../src/gateway/cache/forms/forms";
import { hasRecordings, loadRecordings } from "../support/recordings";
import { readBySdk } from "../wire/sdk-reader";

const FOLDERS = {
  chat: "openai-chat",
  responses: "openai-responses",
  messages: "anthropic",
  gemini: "gemini",
};
const WITH_USAGE = { stream_options: { include_usage: true } };

/** What a client goes on with, out of what its SDK has read. */
const GIST = {
  chat: ([{ choices }]) =>
    choices.map(({ message, finish_reason }) => [
      message.content || null,
      (message.tool_calls ?? []).map((call) => [call.function?.name, call.function?.arguments]),
      finish_reason,
    ]),
  responses: ([{ output }]) =>
    JSON.stringify(output, (key, value) => (/^parsed/.test(key) ? undefined : value)),
  messages: ([{ content, stop_reason, usage }]) => [content, stop_reason, usage.output_tokens],
  gemini(chunks) {
    const parts = chunks.flatMap(({ candidates }) => candidates?.[0].content?.parts ?? []);
    const all = (name) => parts.flatMap((part) => part[name] ?? []);
    return [all("text").join(""), all("functionCall"), all("thoughtSignature")];
  },
};

describe.skipIf(!hasRecordings)("a recorded answer", () => {
  test.each(Object.keys(FORMS))(
    "on the %s wire reads the same from the cache, in either form",
    async (wire) => {
      const read = async (text, stream) => GIST[wire](await readBySdk(wire, text, stream));
      let compared = 0;
      for (const { name, response } of loadRecordings(FOLDERS[wire])) {
        if (response.status !== 200 || !response.body) continue;
        const stream = response.contentType.includes("event-stream");
        const reply = readReply(wire, response.body, stream ? "sse" : "whole");
        // Some vendors send what the SDK itself cannot read.
        const original = await read(response.body, stream).catch(() => undefined);
        if (!reply || !original || !FORMS[wire].isComplete(reply)) continue;
        // Mistral's thinking makes `content` a list, in its own streams too, and the SDK cannot add those up.
        if (Array.isArray(reply.choices?.[0].message.content)) continue;
        for (const framing of ["whole", "sse"]) {
          const replayed = await read(writeReply(wire, reply, framing, WITH_USAGE), framing === "sse").catch(
            String,
          );
          expect.soft(replayed, `${name} as ${framing}`).toEqual(original);
        }
        compared++;
      }
      expect(compared).toBeGreaterThan(20);
    },
  );
});

test("a long integer in a call's arguments is not rounded", () => {
  const whole = '{"content":[{"type":"tool_use","input":{"id":9007199254740993}}],"stop_reason":"tool_use"}';
  const stream = writeReply("messages", readReply("messages", whole, "whole"), "sse", {});
  expect(writeReply("messages", readReply("messages", stream, "sse"), "whole", {})).toContain(
    ":9007199254740993}",
  );
});

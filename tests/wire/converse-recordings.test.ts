import { describe, expect, it } from "vitest";
import { readProviderError } from "../../src/wire/failure";
import type { WireName } from "../../src/wire/metering";
import { hasRecordings, loadRecordings, type Recording, recording } from "../support/recordings";
import { eventsIn, inPieces, relayBytes } from "./converse-frames";
import { open, sent, target, WIRES } from "./harness";
import { type Parsed, type RecordedAnswer, recordedAnswer } from "./recorded-answer";
import { openFor, readBySdk } from "./sdk-reader";
import { nextRequest, toolLoop } from "./tool-loop";

const FOLDER = "bedrock-converse";

const targetOf = ({ request }: Recording) =>
  target("converse", decodeURIComponent(request.path.split("/")[2]));

/** Worked out with AWS's codec, and none of the code under test. */
function answerIn({ response: { body, bodyBase64 = "" } }: Recording): RecordedAnswer {
  const events = body ? [] : eventsIn(Buffer.from(bodyBase64, "base64"));
  const deltas = events.flatMap((event) => event.contentBlockDelta ?? []);
  const written = (at: number) =>
    deltas
      .map(({ contentBlockIndex, delta }) => (contentBlockIndex === at && delta.toolUse?.input) || "")
      .join("");
  const streamedCalls = events
    .flatMap((event) => event.contentBlockStart ?? [])
    .filter(({ start }) => start.toolUse)
    .map(({ start, contentBlockIndex }) => ({
      ...start.toolUse,
      input: JSON.parse(written(contentBlockIndex)),
    }));
  const { output, usage } = body ? JSON.parse(body) : events.at(-1).metadata;
  const blocks: Parsed[] = output?.message.content ?? deltas.map(({ delta }) => delta);
  return {
    text: blocks.map(({ text }) => text ?? "").join(""),
    calls: (body ? blocks.flatMap(({ toolUse }) => toolUse ?? []) : streamedCalls)
      .filter(({ type }) => type !== "server_tool_use")
      .map(({ name, input }) => ({ name, input })),
    usage: {
      input: usage.totalTokens - usage.outputTokens,
      cached: usage.cacheReadInputTokens ?? 0,
      output: usage.outputTokens,
      reasoning: 0,
    },
  };
}

async function receive(client: WireName, recorded: Recording) {
  const { body, bodyBase64 = "" } = recorded.response;
  const exchange = openFor(client, targetOf(recorded), !body);
  const text = body
    ? exchange.reply(body)
    : relayBytes(exchange, inPieces(Buffer.from(bodyBase64, "base64"), 61));
  return { exchange, received: await readBySdk(client, text, !body) };
}

describe.skipIf(!hasRecordings)("recorded on Converse", () => {
  const recordings = loadRecordings(FOLDER);

  it.each(recordings.filter(({ response }) => response.status >= 400))(
    "$name is read as an error",
    ({ response }) => {
      const { status, body = "" } = response;
      expect(readProviderError(status, body)).toEqual({
        message: JSON.parse(body).message,
        keyRejected: status === 403,
        outOfCredit: false,
      });
    },
  );

  describe.each(WIRES)("for the SDK of %s", (client) => {
    it.each(recordings.filter(({ response }) => response.status === 200))(
      "$name has the same text, calls and usage",
      async (recorded) => {
        const { exchange, received } = await receive(client, recorded);
        expect(recordedAnswer[client](received)).toEqual(answerIn(recorded));
        expect(exchange.reading).toMatchObject({ state: "finished", usageIsFinal: true });
        expect(exchange.warnings.some((warning) => warning.startsWith("dropped:reply."))).toBe(
          /citations|code-execution/.test(recorded.name),
        );
      },
    );

    it.each([
      "bedrock-anthropic-tool-with-thinking",
      "bedrock-amazon-nova-2-lite-v1-0-can-use-tools-with-multi-turn-streaming-convers-e980",
    ])("%s sends the model's turn back as Bedrock accepted it", async (name) => {
      const first = recording(FOLDER, `${name}.1`);
      const accepted: Parsed = recording(FOLDER, `${name}.2`).request.body;
      const { received } = await receive(client, first);
      const next = open(client, { ...toolLoop(client), ...nextRequest[client](received) }, targetOf(first));
      expect(sent(next).messages[1]).toEqual(accepted.messages[1]);
    });
  });
});

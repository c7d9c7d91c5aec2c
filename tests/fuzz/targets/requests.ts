import { readReply, writeReply } from "../../../src/gateway/cache/forms/forms";
import { cycleIn, trailOf } from "../../../src/gateway/loops/trail";
import { checkMessage } from "../../../src/gateway/mcp/access";
import { readMessage } from "../../../src/gateway/mcp/message";
import { readForm } from "../../../src/gateway/read-form";
import { seamIn } from "../../../src/gateway/routing/seam";
import { bodyText } from "../../../src/read-body";
import { QUIRKS } from "../../../src/wire/chat/quirks";
import { sendEmbedding } from "../../../src/wire/embeddings";
import { openEmbedding } from "../../../src/wire/embeddings-openai";
import { openExchange } from "../../../src/wire/exchange";
import { parseDocument, spliceMembers } from "../../../src/wire/json";
import { formFields, jsonFields } from "../../../src/wire/media-calls/fields";
import { readImagenRequest, readMediaRequest } from "../../../src/wire/media-calls/request";
import { readOpening, turnsOf } from "../../../src/wire/opening";
import { SCHEMA } from "../../wire/conversation";
import { clientRequest, target, WIRES } from "../../wire/harness";
import { toolLoop } from "../../wire/tool-loop";
import { AUDIO, EMBEDDINGS, FORM_TYPE, form, MCP_CALLS, MEDIA_BODY, RECORDED } from "../corpus";
import type { Case } from "../loop";
import { mutateBody, mutateBytes, mutateJson, mutateText } from "../mutate";
import type { Random } from "../random";

const TARGETS = [
  ...[...WIRES, "converse" as const].map((wire) => target(wire)),
  target("converse", "amazon.nova-pro-v1:0"),
  target("gemini", "gemini-2.5-flash", "vertex"),
];
const EMBEDDERS = [
  target("chat", "mistral-embed", "mistral"),
  target("gemini", "gemini-embedding-001"),
  target("gemini", "text-embedding-005", "vertex"),
  target("converse", "amazon.titan-embed-text-v2:0"),
  target("converse", "cohere.embed-v4:0"),
];
const KINDS = ["speech", "transcription", "image"] as const;

function request(random: Random) {
  const wire = random.pick(WIRES);
  const body = random.oneIn(4)
    ? toolLoop(wire, { schema: SCHEMA })
    : random.pick(RECORDED[wire]).request.body;
  return { wire, text: mutateJson(random, wire === "gemini" ? body : { model: "m", ...body }) };
}

const translate =
  (foreignTurns: number): Case =>
  (random) => {
    const { wire, text } = request(random);
    const to = random.oneIn(8) ? target("chat", "m", random.pick(Object.keys(QUIRKS))) : random.pick(TARGETS);
    const run = () => {
      const exchange = openExchange({ ...clientRequest(wire, text, to), foreignTurns }, to);
      JSON.parse(exchange.body(2000).toString());
      JSON.stringify(exchange.countRequest());
    };
    return { input: { wire, to, text }, run };
  };

export const cases: Record<string, Case> = {
  codecs: translate(0),
  foreignSignatures: translate(100_000),
  json(random) {
    const bytes = mutateBytes(random, Buffer.from(request(random).text));
    const changes = { model: "m", stream: undefined };
    return {
      input: bytes.toString(),
      run: () => JSON.parse(spliceMembers(parseDocument(bodyText(bytes)), changes)),
    };
  },
  loops(random) {
    const input = request(random);
    const run = () => {
      const { value } = parseDocument(input.text);
      readOpening(value);
      seamIn(value, undefined);
      cycleIn(trailOf(turnsOf(value), 3, trailOf(turnsOf(value), 3)), 3);
    };
    return { input, run };
  },
  embeddings(random) {
    const recorded = random.pick(EMBEDDINGS);
    const text = mutateJson(random, recorded.request.body);
    const to = random.pick([...EMBEDDERS, undefined]);
    const run = () =>
      (to ? openEmbedding(parseDocument(text), to) : sendEmbedding(parseDocument(text))).body();
    return { input: { to, text }, run };
  },
  media(random) {
    const [kind, text] = [random.pick([...KINDS, undefined]), mutateJson(random, MEDIA_BODY)];
    const run = () => {
      const fields = jsonFields(parseDocument(text));
      (kind ? readMediaRequest(kind, fields) : readImagenRequest("imagen", fields)).write("m");
    };
    return { input: { kind, text }, run };
  },
  forms(random) {
    const kind = random.pick(KINDS);
    const bytes = random.oneIn(2)
      ? mutateBytes(random, form(random.pick(AUDIO)))
      : Buffer.from(mutateText(random, form(Buffer.from("RIFF")).toString()));
    const type = random.oneIn(8) ? mutateText(random, FORM_TYPE, 8000).replace(/[^ -~]/g, "") : FORM_TYPE;
    const run = async () => readMediaRequest(kind, formFields(await readForm(bytes, type))).write("m");
    return { input: { kind, type, text: bytes.toString("latin1") }, run };
  },
  cacheForms(random) {
    const wire = random.pick(WIRES);
    const { request, response } = random.pick(RECORDED[wire]);
    const text = mutateBody(random, response.body ?? "");
    const run = () => {
      const reply = readReply(wire, text, response.contentType.includes("event-stream") ? "sse" : "whole");
      if (reply)
        for (const framing of ["whole", "sse", "array"]) writeReply(wire, reply, framing, request.body);
    };
    return { input: { wire, text }, run };
  },
  mcp(random) {
    const input = mutateJson(random, random.pick(MCP_CALLS));
    const access = { server: { name: "notes" }, toolLists: [["read_*"]] };
    return { input, run: () => checkMessage(access, readMessage(input)) };
  },
};

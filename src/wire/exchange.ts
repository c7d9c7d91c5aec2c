import { StringDecoder } from "node:string_decoder";
import type { AnswerEvent } from "./canonical";
import type { AnswerWriter } from "./codec";
import { CODECS, providerHalf } from "./codecs";
import { EventStreamDecoder } from "./converse/event-stream";
import { malformed } from "./expect";
import { fitPrompt } from "./fit-prompt";
import type { JsonDocument, JsonObject } from "./json";
import { JsonArrayRelay } from "./json-array-relay";
import { parseObject, pick } from "./lenient";
import { markLongIntegers, stringifyExact } from "./long-integers";
import { Meter } from "./meter";
import type { Demand, Reading, WireName } from "./metering";
import { Outgoing } from "./outgoing";
import { SseRelay, type StreamRelay } from "./relay";
import { createRestorer } from "./restore-answer";
import type { Target } from "./target";
import { ToolNames } from "./tool-names";
import { Warnings } from "./warnings";
import { withoutEncryptedReasoning, withoutForeignSignatures } from "./without-foreign-signatures";
import { withoutPackedSignatures } from "./without-packed-signatures";

export type { StreamRelay };

/** May throw a `Refusal` for bytes that are damaged. */
export interface ByteDecoder {
  write(bytes: Buffer): string;
  end(): string;
}

export interface ClientRequest {
  wire: WireName;
  document: JsonDocument;
  model: string;
  stream: boolean;
  /** False only for a Gemini stream without `?alt=sse`, whose client expects one JSON array. */
  sse: boolean;
  /** The body as the client sent it, if `document` has been rewritten since. Replies echo its fields. */
  original?: JsonObject;
  /** Another key has answered within this many opening turns, so the target may reject their signatures. */
  foreignTurns?: number;
}

/** One request to one target, and its answer. */
export interface Exchange {
  /** Read from the outgoing body: what is checked is what is sent. */
  readonly demand: Demand;
  /** Short ASCII codes for a header, such as `dropped:seed`. `reply` may add to them. */
  readonly warnings: string[];
  /** Kept up to date by `reply` and by the stream. */
  readonly reading: Reading;
  /** The bytes to send, with the output limit lowered to `outputLimit` if it is higher or unset. */
  body(outputLimit?: number): Buffer;
  /** The body for the provider's own token count, on the wires that have one. */
  countRequest(): JsonObject | undefined;
  /** Turns the provider's 2xx body into the client's. Refuses one that is not an answer. */
  reply(text: string): string;
  /** Turns the bytes of the provider's stream into the text that `stream` takes. */
  decoder(): ByteDecoder;
  /** Lets go of the request, which a long stream would otherwise keep in memory. `body` is not called after it. */
  stream(): StreamRelay;
}

/** How the answer to a translated request gets back to its client's wire. */
interface WayBack {
  reply(events: AnswerEvent[]): string;
  writer(): AnswerWriter;
}

/** Gemini names the model and the kind of answer in its path; the other wires do so in the body. */
export function readRequest(
  wire: WireName,
  document: JsonDocument,
  fromPath?: Pick<ClientRequest, "model" | "stream" | "sse">,
): ClientRequest {
  const { value } = document;
  const { model, stream, sse } = fromPath ?? { model: value.model, stream: value.stream === true, sse: true };
  if (typeof model !== "string" || model.trim() === "") throw malformed("model", "the name of a model");
  CODECS[wire].checkRequest(value);
  return { wire, document, model, stream, sse };
}

export function openExchange(request: ClientRequest, target: Target): Exchange {
  const { wire, sse } = request;
  const provider = providerHalf(target);
  const warnings = new Warnings();
  const settings = withoutConversation(request.original ?? request.document.value);
  const { source, back } =
    wire === target.wire
      ? { source: withoutSignatures(request, warnings, target), back: undefined }
      : translated(request, settings, target, warnings);
  const outgoing = new Outgoing(provider, target, source);
  const meter = new Meter(target, back !== undefined);
  return {
    demand: outgoing.demand,
    warnings: warnings.list,
    reading: meter.reading,
    body: (outputLimit) => outgoing.body(outputLimit),
    countRequest: () => outgoing.countRequest(),
    reply(replyText) {
      const events = meter.readReply(replyText);
      return back ? back.reply(events) : replyText;
    },
    decoder: () => (target.wire === "converse" ? new EventStreamDecoder() : new StringDecoder("utf8")),
    stream() {
      outgoing.forget();
      const relay = new SseRelay(meter, CODECS[wire], settings, back?.writer());
      return sse ? relay : new JsonArrayRelay(relay, meter.reading);
    },
  };
}

function withoutSignatures(
  { document, foreignTurns }: ClientRequest,
  warnings: Warnings,
  target: Target,
): JsonDocument {
  return foreignTurns
    ? withoutForeignSignatures(document, foreignTurns, warnings, target)
    : withoutPackedSignatures(document, warnings);
}

/** An answer echoes a request's settings, and never its turns. */
function withoutConversation(body: JsonObject): JsonObject {
  const { messages: _messages, input: _input, contents: _contents, system: _system, ...settings } = body;
  return settings;
}

function translated(
  { wire, document, stream, foreignTurns }: ClientRequest,
  settings: JsonObject,
  target: Target,
  warnings: Warnings,
): { source: { value: JsonObject }; back: WayBack } {
  const { client } = CODECS[wire];
  const decoded = client.decodeRequest(withExactTurns(document), stream, warnings);
  const prompt = foreignTurns ? withoutEncryptedReasoning(decoded, target) : decoded;
  const names = new ToolNames(prompt.tools);
  const fitted = fitPrompt(prompt, target, names, warnings);
  const value = providerHalf(target).encodeRequest(fitted, target, warnings);
  const restore = createRestorer(prompt.tools, names, warnings);
  const back: WayBack = {
    reply: (events) => stringifyExact(client.encodeReply(events.flatMap(restore), settings)),
    writer() {
      const write = client.createWriter(settings);
      return (event) => restore(event).reduce((frames, restored) => frames + write(restored), "");
    },
  };
  return { source: { value }, back };
}

/** Some wires hold a call's arguments as an object, whose long integers the first parse has rounded. */
function withExactTurns({ text, value, hasLongNumber }: JsonDocument): JsonObject {
  if (!hasLongNumber) return value;
  return { ...value, ...pick(parseObject(markLongIntegers(text)) ?? {}, ["messages", "contents"]) };
}

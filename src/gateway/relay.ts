import { StringDecoder } from "node:string_decoder";
import type { Answer } from "../providers/answer";
import type { MediaMeter } from "../wire/media-calls/meter";
import { awaitOutput } from "./await-output";
import type { Flight } from "./flight";
import { printable } from "./headers";
import { providerRefusal } from "./provider-refusal";
import { redact } from "./redact";
import { passUnread, relayStream } from "./relay-stream";
import { respond } from "./respond";
import { settle } from "./settle";

const LARGEST_ANSWER = 256 * 1024 * 1024;

/** Hands the provider's answer to the client, and settles when it ends. Throws only before the client has any of it. */
export async function relay(flight: Flight, answer: Answer): Promise<Response> {
  const { visit, plan } = flight;
  const { payload } = plan;
  const status = answer.status;
  if (status >= 300) throw await providerRefusal(flight, answer);
  if (payload.kind === "generate" && payload.stream) {
    const { exchange } = payload;
    const passage = { relay: exchange.stream(), decoder: exchange.decoder(), reading: exchange.reading };
    const owed = flight.hasFallback ? await awaitOutput(flight, answer, passage, exchange.reading) : "";
    return relayStream(flight, answer, passage, owed);
  }
  if (payload.kind === "media") return relayMedia(flight, answer, payload.meter);
  if (!payload.exchange) return relayStream(flight, answer, passUnread(typeOf(flight, answer)));

  const body = payload.exchange.reply(await readAnswer(flight, answer));
  const settled = settle(flight, { status, error: null, billable: true });
  if (payload.kind === "generate" && payload.remember) await payload.remember(body);
  if (flight.keeper) await flight.keeper.finish(body);
  await settled;
  return respond(visit, status, body);
}

/** The answer's type decides how it is read, since a provider may ignore a request for events. */
async function relayMedia(flight: Flight, answer: Answer, meter: MediaMeter): Promise<Response> {
  const type = typeOf(flight, answer);
  if (/^application\/json\b/i.test(type)) {
    const body = await readAnswer(flight, answer);
    meter.readReply(body);
    await settle(flight, { status: answer.status, error: null, billable: true });
    return respond(flight.visit, answer.status, body);
  }
  const { reading } = meter;
  const passage = /^text\/event-stream\b/i.test(type)
    ? { relay: meter, decoder: new StringDecoder("utf8"), reading }
    : passUnread(type, reading);
  const owed = flight.hasFallback ? await awaitOutput(flight, answer, passage, reading) : "";
  return relayStream(flight, answer, passage, owed);
}

function typeOf(flight: Flight, { headers }: Answer): string {
  return redact(flight, printable(String(headers["content-type"] ?? "application/octet-stream")), "answer");
}

export async function readAnswer(flight: Flight, answer: Answer): Promise<string> {
  return redact(flight, await answer.text(LARGEST_ANSWER), "answer");
}

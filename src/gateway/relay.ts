import type { Answer } from "../providers/answer";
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
    const passage = { relay: exchange.stream(), decoder: exchange.decoder() };
    const owed = flight.hasFallback ? await awaitOutput(flight, answer, passage, exchange.reading) : "";
    return relayStream(flight, answer, passage, owed);
  }
  if (!payload.exchange) {
    const type = printable(String(answer.headers["content-type"] ?? "application/octet-stream"));
    return relayStream(flight, answer, passUnread(redact(flight, type, "answer")));
  }

  const body = payload.exchange.reply(await readAnswer(flight, answer));
  const settled = settle(flight, { status, error: null, billable: true });
  if (payload.kind === "generate" && payload.remember) await payload.remember(body);
  await settled;
  return respond(visit, status, body);
}

export async function readAnswer(flight: Flight, answer: Answer): Promise<string> {
  return redact(flight, await answer.text(LARGEST_ANSWER), "answer");
}

import { Readable } from "node:stream";
import { StringDecoder } from "node:string_decoder";
import type { Answer } from "../providers/answer";
import type { ByteDecoder, StreamRelay } from "../wire/exchange";
import type { Progress } from "../wire/metering";
import { within } from "../within";
import type { Ending } from "./charge";
import { failure, timeout } from "./failure";
import type { Flight } from "./flight";
import { redact } from "./redact";
import { respondWithStream } from "./respond";
import { settle } from "./settle";

export const KEEP_ALIVE_MS = 15_000;
/** Reading from the provider stops while this much waits for the client. */
export const BUFFER_BYTES = 16 * 1024;
/** How long a provider that has finished its answer is given to close the stream. */
const CLOSE_WAIT_MS = 250;
/** A kill has a second in all, so its error does not wait long for a slow ledger. */
export const ERROR_WAIT_MS = 150;

/** The way from a provider's bytes to the client's text. */
export interface Passage {
  decoder: ByteDecoder;
  relay: StreamRelay;
  /** Absent when the bytes pass unread. */
  reading?: Progress;
}

/**
 * Relays a stream as it arrives. Its last event waits until it is settled, because a client sends its next request
 * as soon as it has read that event, and must not run into its own hold. `owed` has been read already.
 */
export function relayStream(
  flight: Flight,
  answer: Answer,
  { relay, decoder, reading }: Passage,
  owed = "",
): Response {
  const { visit, plan } = flight;
  // Latin-1 maps each byte to one character and back, so that audio passes intact and can still be searched.
  const encoding = reading ? "utf8" : "latin1";
  // A Node stream, because a web stream costs several times as much to make and to collect.
  const client = new Readable({
    highWaterMark: BUFFER_BYTES,
    read() {
      full = false;
      pump();
    },
  });
  let heardAt = Date.now();
  let sentAt = heardAt;
  let over = false;
  let full = false;
  let withheld = "";
  let closeTimer: NodeJS.Timeout | undefined;

  const send = (text: string): void => {
    flight.keeper?.add(text);
    if (!text || client.destroyed) return;
    full = !client.push(Buffer.from(redact(flight, text, "answer"), encoding));
    sentAt = Date.now();
  };

  const finish = async (lastWords: string, ending: Ending): Promise<void> => {
    over = true;
    clearInterval(timer);
    clearTimeout(closeTimer);
    answer.cancel();
    const settled = settle(flight, ending);
    const remember = plan.payload.kind === "generate" ? plan.payload.remember : undefined;
    if (ending.error) await within(ERROR_WAIT_MS, settled);
    else await Promise.all([settled, remember?.(redact(flight, withheld + lastWords, "answer"))]);
    if (flight.keeper && !ending.error) await flight.keeper.finish(withheld + lastWords);
    send(withheld + lastWords);
    await settled;
    // Bytes that have no error event of their own must at least not look complete.
    if (ending.error && !reading) client.destroy(new Error("The answer was cut short."));
    else client.push(null);
  };

  const finishAsProviderDid = (lastWords: string): Promise<void> =>
    reading?.state === "failed"
      ? finish(lastWords, { status: 502, error: "upstream_error", billable: true })
      : finish(lastWords, { status: answer.status, error: null, billable: true });

  const breakOff = (error: unknown): void => {
    if (over) return;
    if (reading?.state === "finished") return void finishAsProviderDid(relay.end());
    const { refusal, ending } = failure(flight, error);
    void finish(relay.fail(refusal), ending);
  };

  const pass = (text: string): void => {
    if (reading?.outputBytes) flight.firstTokenAt ??= heardAt;
    if (reading?.state === "failed") void finishAsProviderDid(text);
    else if (reading?.state !== "finished") send(text);
    else {
      withheld += text;
      closeTimer ??= setTimeout(breakOff, CLOSE_WAIT_MS);
    }
  };

  const pump = (): void => {
    try {
      while (!over && !full) {
        const chunk = answer.read();
        if (chunk === undefined) return;
        if (chunk === null) return void finishAsProviderDid(relay.push(decoder.end()) + relay.end());
        heardAt = Date.now();
        pass(relay.push(decoder.write(chunk)));
      }
    } catch (error) {
      breakOff(error);
    }
  };

  const { upstreamTimeoutMs } = visit.runtime.settings;
  const tickMs = Math.min(KEEP_ALIVE_MS, upstreamTimeoutMs / 4);
  // A client that has stopped reading runs into the same timeout, so that it cannot keep its hold for ever.
  const timer = setInterval(() => {
    if (Date.now() - heardAt >= upstreamTimeoutMs) flight.stop(timeout(flight));
    else if (Date.now() - sentAt >= tickMs / 2 && client.readableLength === 0) send(relay.keepAlive());
  }, tickMs);

  client.on("close", () => over || flight.stop("client")).on("error", () => {});
  pass(owed);
  flight.whenStopped(() => breakOff(undefined));
  answer.watch(pump);

  return respondWithStream(visit, answer.status, client, relay.contentType);
}

/** For an answer that is not on any wire, such as audio. `progress` is told of its bytes and its end. */
export function passUnread(
  contentType: string,
  progress: Progress = { outputBytes: 0, state: "open" },
): Passage {
  const relay: StreamRelay = {
    contentType,
    push(text) {
      progress.outputBytes += text.length;
      return text;
    },
    end() {
      progress.state = "finished";
      return "";
    },
    fail: () => "",
    keepAlive: () => "",
  };
  return { relay, decoder: new StringDecoder("latin1") };
}

import { Refusal } from "../../errors";
import type { Failure } from "../canonical";
import { errors } from "../chat/errors";
import { parseObject, textOf } from "../lenient";
import { UNFINISHED } from "../meter";
import { failureOf, holdsError } from "../provider-error";
import type { StreamRelay } from "../relay";
import { SSE_COMMENT, type SseFrame, SseSplitter } from "../sse";
import type { MediaDemand, MediaReading, MediaTokens } from "./metering";
import { readMediaUsage } from "./usage";

/** The event that ends a transcript or a speech, or one image of several. Mistral's is `transcription.done`. */
const LAST_EVENT = /^(transcript\.text|transcription|speech\.audio)\.done$|^image_\w+\.completed$/;
const LONGEST_FRAME = 64 * 1024 * 1024;

/** Reads an answer for its usage, and changes none of it. As a relay, it takes an answer that comes as events. */
export class MediaMeter implements StreamRelay {
  readonly contentType = "text/event-stream; charset=utf-8";
  readonly reading: MediaReading = { outputBytes: 0, state: "open" };
  readonly #demand: MediaDemand;
  readonly #splitter = new SseSplitter();
  #completed = 0;
  #tokens: MediaTokens | undefined;

  constructor(demand: MediaDemand) {
    this.#demand = demand;
  }

  /** Takes a whole JSON reply. Text is never read: a transcript says whatever the recording does. */
  readReply(text: string): void {
    const reply = parseObject(text);
    if (!reply) throw new Refusal("upstream_error", "The provider's reply is not a JSON object.");
    if (holdsError(reply)) {
      this.reading.providerError = failureOf(reply);
      throw new Refusal("upstream_error", this.reading.providerError.message);
    }
    Object.assign(this.reading, readMediaUsage(this.#demand, reply), { state: "finished" });
  }

  push(text: string): string {
    const out = this.#splitter.push(text).map((frame) => this.#relay(frame));
    if (this.#splitter.pendingLength > LONGEST_FRAME) {
      out.push(
        this.fail(new Refusal("upstream_error", "The provider sent a stream event of more than 64 MB.")),
      );
    }
    return out.join("");
  }

  end(): string {
    const rest = this.#splitter.flush();
    // Half a frame would run into the error event that follows it.
    const out = rest?.data && parseObject(rest.data) ? this.#relay(rest) : "";
    // A provider may make fewer images than were asked for.
    if (this.reading.state === "open" && this.#completed > 0) this.#finish();
    return out + this.fail(UNFINISHED);
  }

  fail(failure: Failure): string {
    if (this.reading.state !== "open") return "";
    this.reading.state = "failed";
    return errors.frames(failure, {});
  }

  keepAlive(): string {
    return this.reading.state === "open" ? SSE_COMMENT : "";
  }

  #relay(frame: SseFrame): string {
    if (this.reading.state !== "open") return this.reading.state === "finished" ? frame.raw : "";
    if (frame.data?.trim() === "[DONE]") {
      // Servers such as vLLM end a transcript with this alone.
      this.#finish();
      return frame.raw;
    }
    const event = parseObject(frame.data ?? "");
    if (!event) return frame.raw;
    if (holdsError(event)) {
      this.reading.providerError = failureOf(event);
      return this.fail(this.reading.providerError);
    }
    this.reading.outputBytes += frame.raw.length;
    if (!LAST_EVENT.test(textOf(event.type))) return frame.raw;

    const { units, tokens } = readMediaUsage(this.#demand, event);
    this.reading.units = units;
    this.#tokens = this.#tokens && tokens ? sum(this.#tokens, tokens) : (tokens ?? this.#tokens);
    if (++this.#completed >= (this.#demand.kind === "image" ? this.#demand.images : 1)) this.#finish();
    return frame.raw;
  }

  #finish(): void {
    this.reading.state = "finished";
    this.reading.tokens = this.#tokens;
    if (this.#demand.kind === "image") this.reading.units = this.#completed || undefined;
  }
}

function sum(a: MediaTokens, b: MediaTokens): MediaTokens {
  return {
    textIn: a.textIn + b.textIn,
    mediaIn: a.mediaIn + b.mediaIn,
    textOut: a.textOut + b.textOut,
    mediaOut: a.mediaOut + b.mediaOut,
  };
}

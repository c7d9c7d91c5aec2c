import { Refusal } from "../errors";
import type { AnswerEvent, Failure } from "./canonical";
import type { AnswerReader } from "./codec";
import { providerHalf } from "./codecs";
import type { JsonObject } from "./json";
import { parseObject } from "./lenient";
import { markLongIntegers } from "./long-integers";
import type { Reading } from "./metering";
import { failureOf, holdsError } from "./provider-error";
import { Repeats } from "./repeats";
import type { SseFrame } from "./sse";
import type { Target } from "./target";

export interface MeteredFrame {
  frame: SseFrame;
  /** Undefined for a comment, an end marker, or data that is not a JSON object. */
  data: JsonObject | undefined;
  events: AnswerEvent[];
}

export const UNFINISHED: Failure = {
  status: 502,
  code: "upstream_error",
  message: "The provider closed the stream before the answer was over.",
};

/** Reads a provider's answer into events, by one set of rules whether it is then translated or not. */
export class Meter {
  readonly reading: Reading = {
    usage: undefined,
    usageIsFinal: false,
    outputBytes: 0,
    model: undefined,
    state: "open",
  };
  private readonly reader: AnswerReader;
  private readonly repeats: Repeats | undefined;
  private last: MeteredFrame | undefined;

  /** `translating`: what is parsed will be written out again, so it has to be exact. */
  constructor(
    target: Target,
    private readonly translating: boolean,
  ) {
    this.reader = providerHalf(target).createReader(this.reading, target);
    // Where thinking comes between tags, what a text means depends on the text.
    this.repeats = target.quirks.thinkTags ? undefined : new Repeats();
  }

  readReply(text: string): AnswerEvent[] {
    const body = this.parse(text) ?? {};
    const events = this.count(this.reader.readReply(body));
    this.reading.usageIsFinal = this.reading.usage !== undefined;
    const error = holdsError(body)
      ? failureOf(body)
      : events.find((event) => event.type === "error")?.failure;
    if (holdsError(body)) this.reading.providerError = error;
    const finished = !error && events.some((event) => event.type === "finish");
    this.reading.state = finished ? "finished" : "failed";
    if (finished) return events;
    throw new Refusal(
      "upstream_error",
      error?.message ?? "The provider's reply is not an answer in its own wire.",
    );
  }

  readFrame(frame: SseFrame): MeteredFrame {
    const repeated = frame.data && frame.event === this.last?.frame.event && this.repeats?.match(frame.data);
    if (repeated) return { frame, data: this.last?.data, events: this.count([repeated]) };
    this.last = this.parseFrame(frame);
    this.repeats?.learn(frame.data ?? "", this.last.events);
    return this.last;
  }

  private parseFrame(frame: SseFrame): MeteredFrame {
    if (frame.data?.trim() === "[DONE]") return { frame, data: undefined, events: this.readEndMarker() };
    // Gemini breaks off a stream with a bare JSON error, outside any SSE field.
    const text = frame.data ?? (frame.raw.trimStart().startsWith("{") ? frame.raw : undefined);
    const data = text ? this.parse(text) : undefined;
    const events = data && frame.data ? this.count(this.reader.readEvent(data)) : [];
    if (frame.event === "error" || (data && holdsError(data))) {
      const failure = failureOf(data ?? { message: text });
      this.reading.providerError = failure;
      return {
        frame,
        data,
        events: [...events.filter(({ type }) => type !== "finish"), { type: "error", failure }],
      };
    }
    if (this.translating && text?.trim() && !data && frame.event !== "ping") {
      const failure = new Refusal("upstream_error", "The provider sent a stream event that is not JSON.");
      events.push({ type: "error", failure });
    }
    return { frame, data, events };
  }

  close(marked: boolean): AnswerEvent[] {
    return this.count(this.reader.close?.(marked) ?? []);
  }

  /** Passed on after an unfinished answer, `[DONE]` would make it look whole. */
  private readEndMarker(): AnswerEvent[] {
    const events = this.close(true);
    return events.length > 0 ? events : [{ type: "error", failure: UNFINISHED }];
  }

  private parse(text: string): JsonObject | undefined {
    return parseObject(this.translating ? markLongIntegers(text) : text);
  }

  private count(events: AnswerEvent[]): AnswerEvent[] {
    for (const event of events) {
      if ("text" in event && event.text) this.reading.outputBytes += Buffer.byteLength(event.text);
    }
    // On its own wire a fault is an ending like another. No other wire has a word for it.
    return this.translating ? events.map(faultAsError) : events;
  }
}

function faultAsError(event: AnswerEvent): AnswerEvent {
  if (event.type !== "finish" || event.reason !== "fault") return event;
  const failure = new Refusal("upstream_error", `The provider did not complete its answer: ${event.detail}.`);
  return { type: "error", failure };
}

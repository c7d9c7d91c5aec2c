import { encodeUsage } from "../../wire/chat/usage";
import { objectsOf, parseObject } from "../../wire/lenient";
import { stringifyExact } from "../../wire/long-integers";
import { within } from "../../within";
import type { Flight } from "../flight";
import { redact } from "../redact";
import type { Leg } from "../routing/itinerary";
import { FORMS, readReply } from "./forms/forms";
import type { Question } from "./question";
import { LARGEST_ANSWER_BYTES, saveEntry } from "./store";

/** A stream takes some 250 characters to frame each token, so it may be far longer than its answer. */
const LONGEST_STREAM = 8 * LARGEST_ANSWER_BYTES;
/** The end of an answer waits this long for the store, so that an immediate repeat finds it there. */
const SAVE_WAIT_MS = 500;

/** Gathers the answer to a miss as the client is sent it, and stores it if it turns out complete. */
export class Keeper {
  /** Undefined once it is too long to keep. */
  #sent: string | undefined = "";

  /** Marks the request as a miss, in its reply and its record. */
  static afterMiss(flight: Flight, question: Question, { moved }: Leg): Keeper {
    flight.visit.headers["x-boltvault-cache"] = "miss";
    flight.ticket.record.cache = "miss";
    return new Keeper(flight, question, moved);
  }

  private constructor(
    private readonly flight: Flight,
    private readonly question: Question,
    private readonly moved: boolean,
  ) {}

  add(text: string): void {
    if (this.#sent === undefined) return;
    this.#sent = this.#sent.length + text.length > LONGEST_STREAM ? undefined : this.#sent + text;
  }

  /** Takes the end of an answer that met no error. Never throws. */
  async finish(text: string): Promise<void> {
    const { runtime, waitUntil, id } = this.flight.visit;
    this.add(text);
    const saved = this.#save().catch((err: unknown) =>
      runtime.log.warn({ err, requestId: id }, "Could not write to the cache."),
    );
    waitUntil?.(saved);
    await within(SAVE_WAIT_MS, saved);
  }

  async #save(): Promise<void> {
    const { visit, plan, policy } = this.flight;
    const { workspaceId, limits } = policy.token;
    const sent = this.#sent;
    this.#sent = undefined;
    const text = sent && this.#completeReply(redact(this.flight, sent, "answer"));
    if (!text || !limits.cacheSeconds || Buffer.byteLength(text) > LARGEST_ANSWER_BYTES) return;
    const warnings = plan.payload.exchange?.warnings ?? [];
    const entry = { text, keyId: plan.key.id, model: plan.model, moved: this.moved, warnings };
    await saveEntry(visit.runtime, { workspaceId, id: this.question.id }, entry, limits.cacheSeconds);
  }

  #completeReply(sent: string): string | undefined {
    const { endpoint, payload } = this.flight.plan;
    const { framing } = this.question;
    if (payload.kind === "embed") return holdsVectors(sent) ? sent : undefined;
    const reply = readReply(endpoint.wire, sent, framing);
    if (!reply || !FORMS[endpoint.wire].isComplete(reply)) return undefined;
    if (framing === "whole") return sent;
    // A Chat stream has no counts unless its client asked, and the next client may.
    const usage = payload.exchange?.reading.usage;
    if (endpoint.wire === "chat" && usage) reply.usage ??= encodeUsage(usage);
    // Only now can a key be found that was spread over several events.
    return redact(this.flight, stringifyExact(reply), "answer");
  }
}

function holdsVectors(text: string): boolean {
  const { data, embedding, embeddings } = parseObject(text) ?? {};
  return objectsOf(data ?? embedding ?? embeddings).length > 0;
}

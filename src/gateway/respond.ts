import type { Readable } from "node:stream";
import type { Refusal } from "../errors";
import { encodeError } from "../wire/failure";
import type { WireName } from "../wire/metering";
import type { Failure } from "./failure";
import type { Visit } from "./visit";

/** The OpenAI and Anthropic SDKs sleep through any `Retry-After`, in silence, even one that ends at midnight. */
const LONGEST_RETRY_SECONDS = 60;

type Headed = Pick<Visit, "headers" | "Reply">;

export function respond(
  { headers, Reply }: Headed,
  status: number,
  body: string | Readable | null,
  contentType = "application/json",
): Response {
  headers["content-type"] = contentType;
  // Both hosts' classes take a Node stream, although their types do not say so.
  return new Reply(body as BodyInit | null, { status, headers });
}

/** With the headers that keep a proxy from buffering it. */
export function respondWithStream(
  visit: Headed,
  status: number,
  body: Readable,
  contentType: string,
): Response {
  Object.assign(visit.headers, { "cache-control": "no-store, no-transform", "x-accel-buffering": "no" });
  return respond(visit, status, body, contentType);
}

/** In the caller's wire, so that its SDK raises the right class. */
export function respondWithRefusal(visit: Headed, wire: WireName, refusal: Refusal): Response {
  return respondWithError(visit, refusal, encodeError(wire, refusal));
}

export function respondWithError(visit: Headed, refusal: Refusal, body: object): Response {
  visit.headers["x-boltvault-error"] = refusal.code;
  if (refusal.retryAfterSeconds) visit.headers["retry-after"] = String(Math.ceil(refusal.retryAfterSeconds));
  if ((refusal.retryAfterSeconds ?? 0) > LONGEST_RETRY_SECONDS) visit.headers["x-should-retry"] = "false";
  return respond(visit, refusal.status, JSON.stringify(body));
}

export function respondWithFailure(visit: Headed, wire: WireName, { refusal, body }: Failure): Response {
  if (body === undefined) return respondWithRefusal(visit, wire, refusal);
  visit.headers["x-boltvault-error"] = refusal.code;
  if (refusal.retryAfterSeconds)
    visit.headers["retry-after"] ??= String(Math.ceil(refusal.retryAfterSeconds));
  return respond(visit, refusal.status, body);
}

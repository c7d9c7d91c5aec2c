import { errors } from "undici";
import { Refusal } from "../errors";
import { PrivateAddressError } from "../providers/address-guard";
import { PROVIDERS } from "../providers/table";
import type { Ending } from "./charge";
import type { Flight } from "./flight";
import { readingOf } from "./plan";
import { ProviderRefusal } from "./provider-refusal";

/** Not a real HTTP status: by convention, the client closed the connection. */
const CLIENT_CLOSED = 499;
/** Groq's own status for a flex tier that is full. */
const NO_CAPACITY = 498;

export interface Failure {
  refusal: Refusal;
  ending: Ending;
  /** What could still answer the request. Absent when the fault is the request's own, or it was stopped. */
  remedy?: "another_target" | "larger_model";
  retryAfterMs?: number;
  /** The provider's own body, where the client can have it whole. */
  body?: string;
}

const OVERFLOW =
  /context.(length|window|size)|(prompt|input) is too long|too many (input )?tokens|exceeds the maximum number of tokens|maximum prompt length|reduce the length of the messages|exceeded model token limit|range of input length/i;

export function timeout({ plan, visit }: Flight): Refusal {
  const seconds = visit.runtime.settings.upstreamTimeoutMs / 1000;
  const { name } = PROVIDERS[plan.key.provider];
  return new Refusal(
    "upstream_timeout",
    `${name} timed out (the limit on silence is ${seconds} s). Try again.`,
  );
}

/** What the client is told and what is recorded when a call is stopped or breaks. */
export function failure(flight: Flight, error: unknown): Failure {
  const { stoppedBy, plan, visit } = flight;
  const refused = error instanceof ProviderRefusal ? error : undefined;
  const billable = flight.sent && !refused && !visit.runtime.upstream.neverConnected(error);
  if (stoppedBy === "client") return clientClosed(billable);
  const refusal = stoppedBy ?? refused?.refusal ?? explain(flight, error);
  const ending = { status: refusal.status, error: refusal.code, billable };
  if (stoppedBy) return { refusal, ending, remedy: flight.overdue ? "another_target" : undefined };
  // An error that came with status 200 says what its status would have been.
  const remedy = refused?.outOfCredit
    ? "another_target"
    : remedyFor(readingOf(plan.payload)?.providerError ?? refusal);
  return { refusal, ending, remedy, retryAfterMs: refused?.retryAfterMs, body: refused?.body };
}

export function clientClosed(billable: boolean): Failure {
  const refusal = new Refusal("upstream_error", "The client closed the connection.");
  return { refusal, ending: { status: CLIENT_CLOSED, error: "client_closed", billable } };
}

function remedyFor({ status, message }: Pick<Refusal, "status" | "message">): Failure["remedy"] {
  if (status >= 500 || [408, 429, NO_CAPACITY].includes(status)) return "another_target";
  return OVERFLOW.test(message) ? "larger_model" : undefined;
}

function explain(flight: Flight, error: unknown): Refusal {
  if (error instanceof Refusal) return error;
  const { key } = flight.plan;
  if (error instanceof PrivateAddressError) {
    return new Refusal(
      "upstream_error",
      `The base URL of vault key "${key.label}" was refused: ${error.message}`,
    );
  }
  const timeouts = [errors.HeadersTimeoutError, errors.BodyTimeoutError, errors.ConnectTimeoutError];
  if (timeouts.some((type) => error instanceof type)) return timeout(flight);

  // The code alone: a socket error's message names the host, which the agent has no need to know.
  const code = error instanceof Error && "code" in error ? String(error.code) : undefined;
  if (!code)
    flight.visit.runtime.log.error(
      { err: error, requestId: flight.visit.id },
      "A call to a provider failed.",
    );
  const problem = `The connection to ${PROVIDERS[key.provider].name} failed${code ? ` (${code})` : ""}. Try again.`;
  return new Refusal("upstream_error", problem);
}

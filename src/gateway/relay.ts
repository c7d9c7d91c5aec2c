import { Refusal } from "../errors";
import type { Answer } from "../providers/answer";
import { PROVIDERS } from "../providers/table";
import { readProviderError } from "../wire/failure";
import type { Flight } from "./flight";
import { printable } from "./headers";
import { redact } from "./redact";
import { passUnread, relayStream } from "./relay-stream";
import { respond, respondWithRefusal } from "./respond";
import { settle } from "./settle";

const LARGEST_ANSWER = 256 * 1024 * 1024;
const LARGEST_ERROR = 1024 * 1024;

/** Hands the provider's answer to the client, and settles when it ends. */
export async function relay(flight: Flight, answer: Answer): Promise<Response> {
  const { visit, plan } = flight;
  const { payload } = plan;
  const status = answer.status;
  if (status >= 300) return relayError(flight, answer);
  if (payload.kind === "generate" && payload.stream)
    return relayStream(flight, answer, payload.exchange.stream());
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

export async function relayError(flight: Flight, answer: Answer): Promise<Response> {
  const { visit, plan } = flight;
  const text = redact(flight, await answer.text(LARGEST_ERROR).catch(() => ""), "error");
  const refusal = providerRefusal(flight, answer.status, text);
  await settle(flight, { status: refusal.status, error: refusal.code, billable: false });

  // On its own wire a provider's error passes whole, since clients act on its type and code.
  const isProvidersOwn = refusal.code === "upstream_error" && refusal.status === answer.status;
  if (!isProvidersOwn || plan.wire !== plan.endpoint.wire || !/^\s*\{[\s\S]*"error"\s*:\s*\{/.test(text)) {
    return respondWithRefusal(visit, plan.endpoint.wire, refusal);
  }
  visit.headers["x-boltvault-error"] = refusal.code;
  if (refusal.retryAfterSeconds)
    visit.headers["retry-after"] ??= String(Math.ceil(refusal.retryAfterSeconds));
  return respond(visit, refusal.status, text);
}

function providerRefusal(flight: Flight, status: number, text: string): Refusal {
  const { provider, label } = flight.plan.key;
  const { name } = PROVIDERS[provider];
  if (status < 400 || status > 599) {
    const problem = `${name} answered ${status}. Redirects are not followed: check the base URL of vault key "${label}".`;
    return new Refusal("upstream_error", problem);
  }
  const { message, keyRejected, retryAfterSeconds } = readProviderError(status, text);
  if (!keyRejected)
    return new Refusal("upstream_error", redact(flight, message, "error"), { status, retryAfterSeconds });
  flight.visit.headers["x-should-retry"] = "false";
  // The provider's own words are left out, because they tend to quote part of the key.
  return new Refusal(
    "upstream_key_rejected",
    `${name} rejected vault key "${label}". The Boltvault token is fine; the key's owner must replace the key.`,
  );
}

import { Refusal } from "../errors";
import type { Answer } from "../providers/answer";
import { PROVIDERS } from "../providers/table";
import { type ProviderError, readProviderError } from "../wire/failure";
import type { Flight } from "./flight";
import { redact } from "./redact";

const LARGEST_ERROR = 1024 * 1024;

/** A provider's answer of a status other than 2xx. It has billed nothing. */
export class ProviderRefusal extends Error {
  constructor(
    readonly refusal: Refusal,
    /** The provider's own body, where the client can have it whole. */
    readonly body: string | undefined,
    readonly retryAfterMs: number | undefined,
    readonly outOfCredit: boolean,
  ) {
    super(refusal.message);
  }
}

export async function providerRefusal(flight: Flight, answer: Answer): Promise<ProviderRefusal> {
  const { wire, endpoint } = flight.plan;
  const text = redact(flight, await answer.text(LARGEST_ERROR).catch(() => ""), "error");
  const error = readProviderError(answer.status, text);
  const refusal = explain(flight, answer.status, error);
  // On its own wire a provider's error passes whole, since clients act on its type and code.
  const isProvidersOwn = refusal.code === "upstream_error" && refusal.status === answer.status;
  const passes = isProvidersOwn && wire === endpoint.wire && /^\s*\{[\s\S]*"error"\s*:\s*\{/.test(text);
  return new ProviderRefusal(
    refusal,
    passes ? text : undefined,
    retryAfterMs(answer, refusal),
    error.outOfCredit,
  );
}

function explain(flight: Flight, status: number, error: ProviderError): Refusal {
  const { provider, label } = flight.plan.key;
  const { name } = PROVIDERS[provider];
  if (status < 400 || status > 599) {
    const problem = `${name} answered ${status}. Redirects are not followed: check the base URL of vault key "${label}".`;
    return new Refusal("upstream_error", problem);
  }
  const { message, keyRejected, retryAfterSeconds } = error;
  if (!keyRejected)
    return new Refusal("upstream_error", redact(flight, message, "error"), { status, retryAfterSeconds });
  flight.visit.headers["x-should-retry"] = "false";
  // The provider's own words are left out, because they tend to quote part of the key.
  return new Refusal(
    "upstream_key_rejected",
    `${name} rejected vault key "${label}". The Boltvault token is fine; the key's owner must replace the key.`,
  );
}

/** `Retry-After` is seconds or a date. OpenAI adds milliseconds, and Gemini puts the delay in its body. */
function retryAfterMs({ headers }: Answer, { retryAfterSeconds = 0 }: Refusal): number | undefined {
  const stated = String(headers["retry-after"]);
  const readings = [
    Number(headers["retry-after-ms"]),
    Number(stated) * 1000,
    Number.isNaN(Number(stated)) ? Date.parse(stated) - Date.now() : 0,
    retryAfterSeconds * 1000,
  ];
  return readings.find((ms) => ms > 0);
}

import type { DeliveryAttempt } from "../alert-events";
import type { Delivery, Webhook } from "../db/schema";
import { PrivateAddressError } from "../providers/address-guard";
import type { Answer } from "../providers/answer";
import { stopAfter, type Upstream } from "../providers/upstream";
import type { Keyring } from "../vault/keyring";
import { type Endpoint, openEndpoint } from "./endpoint";
import { FORMATS } from "./formats";

const TIMEOUT_MS = 10_000;

export interface Sender {
  keyring: Keyring;
  upstream: Upstream;
}

export interface Sent {
  attempt: DeliveryAttempt;
  retryAfterMs: number;
}

/** Makes one attempt, and never throws. The receiver's body is not read: an error page often quotes the URL. */
export async function send(
  { keyring, upstream }: Sender,
  webhook: Webhook,
  { id, alert }: Pick<Delivery, "id" | "alert">,
): Promise<Sent> {
  const began = new Date();
  const sent = (status: number | null, error: string | null, retryAfterMs = 0): Sent => ({
    attempt: { at: began.toISOString(), status, error, durationMs: Date.now() - began.getTime() },
    retryAfterMs,
  });
  let endpoint: Endpoint;
  try {
    endpoint = openEndpoint(keyring, webhook);
  } catch {
    return sent(null, "The webhook's URL does not open under the master keys that are set.");
  }
  try {
    const answer = await post(upstream, endpoint, id, JSON.stringify(FORMATS[webhook.format](alert)));
    answer.cancel();
    return sent(answer.status, statusFault(answer.status), Number(answer.headers["retry-after"]) * 1000 || 0);
  } catch (error) {
    return sent(null, connectionFault(error));
  }
}

async function post(
  upstream: Upstream,
  { url, secret }: Endpoint,
  id: string,
  body: string,
): Promise<Answer> {
  const { Webhook: Signer } = await import("standardwebhooks");
  const now = new Date();
  const headers = {
    "content-type": "application/json",
    "webhook-id": id,
    "webhook-timestamp": String(Math.floor(now.getTime() / 1000)),
    "webhook-signature": new Signer(secret).sign(id, now, body),
  };
  const { origin, pathname, search } = new URL(url);
  const whenStopped = stopAfter(TIMEOUT_MS);
  return upstream.sendWithoutKey(origin, {
    method: "POST",
    path: pathname + search,
    headers,
    body,
    whenStopped,
  });
}

function statusFault(status: number): string | null {
  if (status < 300) return null;
  const advice = status < 400 ? " Redirects are not followed: give the final URL." : "";
  return `The receiver answered ${status}.${advice}`;
}

function connectionFault(error: unknown): string {
  if (error instanceof PrivateAddressError) return `The URL was refused: ${error.message}`;
  return error instanceof Error && "code" in error
    ? `The connection failed (${error.code}).`
    : `The receiver did not answer within ${TIMEOUT_MS / 1000} s.`;
}

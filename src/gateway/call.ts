import type { Answer } from "../providers/answer";
import type { Flight } from "./flight";
import { forwardedHeaders, providerHeaders, warningHeader } from "./headers";

/** Sends the request with the vault key in place of the token. Resolves when the provider's headers arrive. */
export async function call(flight: Flight): Promise<Answer> {
  const { visit, plan, ticket } = flight;
  const { payload } = plan;
  const credentials = plan.key.credentials();
  const body = payload.exchange ? payload.exchange.body(ticket.loweredLimit) : payload.body;
  warningHeader(visit, ticket.record.warnings);

  // A stream is cut when its client leaves. Any other call runs on, because its usage comes only at the end.
  if (ticket.record.stream) visit.whenClientLeaves(() => flight.stop("client"));
  if (flight.stoppedBy) throw new Error("Stopped before it was sent.");
  flight.sent = true;
  const answer = await visit.runtime.upstream.send(credentials, {
    method: body === undefined ? "GET" : "POST",
    path: plan.path,
    headers: forwardedHeaders(visit, plan),
    body,
    whenStopped: flight.whenStopped,
  });
  providerHeaders(visit, answer, credentials.secret);
  return answer;
}

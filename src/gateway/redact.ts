import { withoutSecret } from "../providers/without-secret";
import type { Flight } from "./flight";

/** Removes the vault key, its parts and the tokens made from it from what a provider sent, however it was escaped. */
export function redact(flight: Flight, text: string, place: "answer" | "error"): string {
  const credentials = flight.plan.key.credentials();
  const parts = flight.visit.runtime.upstream.secretParts(credentials);
  if (!parts) return withoutSecret(credentials.secret, text, place);
  return parts.reduce((rest, part) => withoutSecret(part, rest, place), text);
}

import type { Flight } from "./flight";

/** A shorter secret is a placeholder, such as Ollama's "ollama", and removing it would damage honest text. */
const SHORTEST_IN_ANSWERS = 12;

/** Removes the vault key, its parts and the tokens made from it from what a provider sent, however it was escaped. */
export function redact(flight: Flight, text: string, place: "answer" | "error"): string {
  const credentials = flight.plan.key.credentials();
  const parts = flight.visit.runtime.upstream.secretParts(credentials);
  if (!parts) return without(credentials.secret, text, place);
  return parts.reduce((rest, part) => without(part, rest, place), text);
}

function without(secret: string, text: string, place: "answer" | "error"): string {
  if (text.length < secret.length) return text;
  if (place === "answer" && secret.length < SHORTEST_IN_ANSWERS) return text;
  if (/^[\w.-]+$/.test(secret)) return text.replaceAll(secret, "[redacted]");
  const escaped = JSON.stringify(secret).slice(1, -1);
  const spellings = [secret, escaped, escaped.replaceAll("/", "\\/"), encodeURIComponent(secret)];
  return spellings.reduce((rest, spelling) => rest.replaceAll(spelling, "[redacted]"), text);
}

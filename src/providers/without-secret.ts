/** A shorter secret is a placeholder, such as Ollama's "ollama", and removing it would damage honest text. */
const SHORTEST_IN_ANSWERS = 12;

/** Removes a secret from what a server sent, however it was escaped. */
export function withoutSecret(secret: string, text: string, place: "answer" | "error"): string {
  if (text.length < secret.length) return text;
  if (place === "answer" && secret.length < SHORTEST_IN_ANSWERS) return text;
  if (/^[\w.-]+$/.test(secret)) return text.replaceAll(secret, "[redacted]");
  const escaped = JSON.stringify(secret).slice(1, -1);
  const spellings = [secret, escaped, escaped.replaceAll("/", "\\/"), encodeURIComponent(secret)];
  return spellings.reduce((rest, spelling) => rest.replaceAll(spelling, "[redacted]"), text);
}

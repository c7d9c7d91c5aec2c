import { Refusal } from "../errors";
import { looksLikeCredential } from "./credential";

const WRAPPERS = [
  /^[\s\u200b]+|(?<![\s\u200b,;])[\s\u200b,;]+$/g,
  // The lookahead keeps a bare base64 secret, which may end in "=".
  /^(?:export\s+|set\s+|\$env:)?[A-Za-z_]\w*\s*=(?=\s*[^=\s])/,
  /^(?:authorization|x-api-key|api-key|x-goog-api-key)\s*:/i,
  /^bearer\s+/i,
  /^["'`“‘]|["'`”’]$/g,
];
/** Taking one off reads the whole text, so without an end a long row of quotes would hold up the server. */
const MOST_LAYERS = 20;

/** The key itself, out of whatever was copied along with it. Messages never quote the input. */
export function cleanSecret(pasted: string): string {
  let secret = pasted;
  for (let before = "", layers = 0; before !== secret; layers++) {
    if (layers > MOST_LAYERS)
      throw new Refusal("invalid_request", "secret: it has too much around it. Paste the key alone.");
    before = secret;
    for (const wrapper of WRAPPERS) secret = secret.replace(wrapper, "");
  }
  if (!/^[\x21-\x7e]+$/.test(secret)) {
    throw new Refusal(
      "invalid_request",
      "secret: it is empty, or has a space, line break or non-ASCII character inside. Paste one whole key.",
    );
  }
  if (/^[A-Z][A-Z\d]*_[A-Z\d_]+\s*=$/.test(secret)) {
    throw new Refusal(
      "invalid_request",
      "secret: this is a variable's name with no value. Paste the key too.",
    );
  }
  if (looksLikeCredential(secret)) {
    throw new Refusal("invalid_request", "secret: this is a Boltvault token. Paste the provider's own key.");
  }
  return secret;
}

/** Enough to tell keys apart. A short secret gives none of itself away. */
export function secretHint(secret: string): string {
  const end = secret.slice(-4);
  // A key file's id can hold anything, and Postgres cannot.
  return secret.length >= 16 && /^[\x21-\x7e]+$/.test(end) ? `…${end}` : "…";
}

import { hash, randomInt } from "node:crypto";
import { crc32 } from "node:zlib";

/** `bvt` is an agent's token, `bva` a management key, `bvp` a personal key and `bvi` an invitation. */
export type CredentialKind = "bvt" | "bva" | "bvp" | "bvi";

const ALPHABET = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz";
/** 62^43 is just over 2^256. */
const RANDOM_DIGITS = 43;
const CHECKSUM_DIGITS = 6;
const SHAPE = /^bv[tapi]_[0-9A-Za-z]{49}$/;

export interface Minted {
  /** Shown once and never stored. */
  secret: string;
  hash: string;
  hint: string;
}

/** 256 random bits and a CRC-32, in base 62 so that a double click selects all of it. */
export function mintCredential(kind: CredentialKind): Minted {
  const body = `${kind}_${Array.from({ length: RANDOM_DIGITS }, () => ALPHABET[randomInt(62)]).join("")}`;
  const secret = body + checksum(body);
  return { secret, hash: hash("sha256", secret), hint: `${kind}_…${secret.slice(-4)}` };
}

/** The hash to look up, or undefined for a malformed credential, about which no store is asked. */
export function credentialHash(kind: CredentialKind, secret: string): string | undefined {
  if (!secret.startsWith(kind) || !looksLikeCredential(secret)) return undefined;
  if (checksum(secret.slice(0, -CHECKSUM_DIGITS)) !== secret.slice(-CHECKSUM_DIGITS)) return undefined;
  return hash("sha256", secret);
}

export function looksLikeCredential(text: string): boolean {
  return SHAPE.test(text);
}

function checksum(body: string): string {
  let text = "";
  for (let rest = crc32(body); text.length < CHECKSUM_DIGITS; rest = Math.floor(rest / 62))
    text = ALPHABET[rest % 62] + text;
  return text;
}

import { Refusal } from "../errors";

/** A credentials file without the marks that Windows leaves in it, including those of UTF-16 read as UTF-8. */
export function plainText(pasted: string): string {
  return pasted
    .replaceAll("\0", "")
    .replace(/[\r\u200b\ufeff\ufffd]|^(ÿþ|þÿ|ï»¿)/g, "")
    .replaceAll("\u00a0", " ")
    .replace(/[“”]/g, '"')
    .trim();
}

/** `problem` never quotes the input. */
export function refuseSecret(problem: string): never {
  throw new Refusal("invalid_request", `secret: ${problem}`);
}

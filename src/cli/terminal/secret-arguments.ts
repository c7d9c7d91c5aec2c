import { holdsSecret } from "../../vault/secret-shapes";
import { Failure } from "../failure";

/** A master key, an admin key, a provider key with no prefix, or a URL with a password. */
const LIKELY_SECRET = /(^|=)((?=[a-z]*\d)[a-z\d]{32,}$|sk-[\w-]{16})|:\/\/[^/@\s]*:[^/@\s]+@/i;

/** Runs before parsing, whose errors quote arguments. What follows `--` is another program's, and may hold a digest. */
export function refuseSecretArguments(args: string[]): void {
  const own = args.includes("--") ? args.indexOf("--") : args.length;
  const found = args.findIndex((arg, at) => holdsSecret(arg) || (at < own && LIKELY_SECRET.test(arg)));
  if (found < 0) return;
  throw new Failure(
    `Argument ${found + 1} looks like a secret, so nothing was done. Arguments show in the process list and stay in your shell's history: consider replacing it.
A provider key goes in at the prompt or on standard input, the admin key in ADMIN_KEY, and a token is named by its id or name.`,
  );
}

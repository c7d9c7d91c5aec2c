import { randomBytes } from "node:crypto";
import { Refusal } from "../errors";
import type { Runtime } from "../runtime/runtime";
import { refuseCrossSiteWrite, sameSecret, throttledGuess } from "./guards";
import { holderOf } from "./identify";
import { answering, type Incoming, json, readJson } from "./incoming";
import { type Person, THE_OWNER } from "./person";
import { sessionCookie } from "./session";

const LINK_LIFETIME_MS = 3_600_000;

/** A link that signs the owner in once, within an hour, on this process. */
export function signInLink(runtime: Runtime, origin: string): string {
  const code = randomBytes(24).toString("base64url");
  runtime.signInCode = { code, expiresAt: Date.now() + LINK_LIFETIME_MS };
  return `${origin}/sign-in?code=${code}`;
}

/** `POST` signs in with a `{key}`, the admin key or a personal one, or with a link's `{code}`. `DELETE` signs out. */
export function handleSession(incoming: Incoming): Promise<Response> {
  return answering(incoming, async () => {
    refuseCrossSiteWrite(incoming);
    const person = incoming.request.method === "POST" ? await signIn(incoming) : undefined;
    return json(
      { signedIn: Boolean(person) },
      { headers: { "set-cookie": await sessionCookie(incoming, person) } },
    );
  });
}

async function signIn(incoming: Incoming): Promise<Person> {
  const { runtime, request } = incoming;
  const { key, code } = await readJson(request);
  if (typeof code === "string") {
    if (await throttledGuess(incoming, "sign-in", () => redeem(runtime, code))) return THE_OWNER;
    throw new Refusal(
      "unauthorized",
      "This link was used or is over an hour old. Sign in with the admin key.",
    );
  }
  if (typeof key !== "string")
    throw new Refusal("invalid_request", "Send the admin key, or your personal key, as `key`.");
  const given = key.trim().replace(/^ADMIN_KEY=/, "");
  const person = await holderOf(incoming, given, "sign-in");
  if (person) return person;
  throw new Refusal(
    "unauthorized",
    given.startsWith("bvp_")
      ? "That personal key is incomplete, was replaced, or belongs to someone who was removed. Ask for a new invitation."
      : "That is not the admin key. It is the value of ADMIN_KEY.",
  );
}

function redeem(runtime: Runtime, code: string): boolean {
  const link = runtime.signInCode;
  if (!link || link.expiresAt < Date.now() || !sameSecret(code, link.code)) return false;
  runtime.signInCode = undefined;
  return true;
}

import { hash } from "node:crypto";
import { jwtVerify, SignJWT } from "jose";
import type { Runtime } from "../runtime/runtime";
import { WORKSPACE_COOKIE } from "../workspace-choice";
import type { Incoming } from "./incoming";

const SESSION_COOKIE = "boltvault_session";
const SESSION_SECONDS = 7 * 24 * 3600;

interface Session {
  id: string;
  keyMark?: string;
}

/** A session is a signed cookie and not a row, so the kill switch works while Postgres is down. */
function signingKey({ keyring, adminKey }: Runtime): Uint8Array {
  return keyring.signingKey(`session:${hash("sha256", adminKey ?? "")}`);
}

export async function readSession(
  runtime: Runtime,
  headers: Pick<Headers, "get">,
): Promise<Session | undefined> {
  const value = cookieOf(headers, SESSION_COOKIE);
  if (!value) return undefined;
  const verified = await jwtVerify<{ sub: string; keyMark?: string }>(value, signingKey(runtime), {
    algorithms: ["HS256"],
  }).catch(() => undefined);
  return verified && { id: verified.payload.sub, keyMark: verified.payload.keyMark };
}

/** Without a session, it signs out. */
export async function sessionCookie(incoming: Incoming, session?: Session): Promise<string> {
  const value =
    session &&
    (await new SignJWT({ keyMark: session.keyMark })
      .setProtectedHeader({ alg: "HS256" })
      .setSubject(session.id)
      .setExpirationTime(`${SESSION_SECONDS}s`)
      .sign(signingKey(incoming.runtime)));
  return `${SESSION_COOKIE}=${value ?? ""}; Path=/; Max-Age=${value ? SESSION_SECONDS : 0}; HttpOnly; SameSite=Lax${secure(incoming)}`;
}

/** The workspace that the browser was last in. It is a preference, and grants nothing. */
export function lastWorkspace(headers: Pick<Headers, "get">): string | undefined {
  return cookieOf(headers, WORKSPACE_COOKIE);
}

function cookieOf(headers: Pick<Headers, "get">, name: string): string | undefined {
  return new RegExp(`(?:^|;\\s*)${name}=([^;]+)`).exec(headers.get("cookie") ?? "")?.[1];
}

function secure({ request, runtime }: Incoming): string {
  return (request.headers.get("origin") ?? runtime.settings.appUrl ?? request.url).startsWith("https:")
    ? "; Secure"
    : "";
}

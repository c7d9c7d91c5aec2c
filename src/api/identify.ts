import { and, eq } from "drizzle-orm";
import type { Context } from "../control/context";
import { isCurrent } from "../control/members/current";
import { managementKeys, members } from "../db/schema";
import { clerkUserOf } from "../db/workspaces";
import { Refusal } from "../errors";
import { credentialHash, looksLikeCredential } from "../vault/credential";
import { WORKSPACE_HEADER } from "../workspace-choice";
import { allowedAddress } from "./clerk";
import { enter, enterAny } from "./enter";
import { refuseCrossSiteWrite, sameSecret, throttledGuess } from "./guards";
import type { Incoming } from "./incoming";
import { type Person, personOfClerk, personOfKey, personOfSession, THE_OWNER } from "./person";
import { lastWorkspace } from "./session";

/** Who is making a management call: a bearer key, or else the dashboard's session. */
export async function identify(incoming: Incoming): Promise<Context> {
  return { ...(await identifyCaller(incoming)), origin: originOf(incoming) };
}

/** It goes back to the caller alone, so their own headers can be believed. Next.js puts its own host into the URL. */
function originOf({ runtime, request: { headers, url } }: Incoming): string {
  const { protocol, host, origin } = new URL(url);
  const scheme = headers.get("x-forwarded-proto") === "https" ? "https:" : protocol;
  const named =
    runtime.settings.appUrl ?? headers.get("origin") ?? `${scheme}//${headers.get("host") ?? host}`;
  return URL.canParse(named) ? new URL(named).origin : origin;
}

async function identifyCaller(incoming: Incoming): Promise<Context> {
  const { runtime, request } = incoming;
  const bearer = bearerOf(request.headers);
  if (bearer && looksLikeCredential(bearer)) return identifyKey(incoming, bearer);
  // Clerk's session token can come as a bearer too.
  const person =
    (bearer ? undefined : await personOfSession(runtime, request.headers)) ?? (await personOfClerk(incoming));
  if (person) {
    // Clerk does not say whether it read a header or a cookie. A script sends no origin, and passes.
    refuseCrossSiteWrite(incoming);
    return admit(incoming, person);
  }
  if (bearer) return identifyKey(incoming, bearer);
  throw new Refusal("unauthorized", "Sign in, or send `Authorization: Bearer` with ADMIN_KEY or a bva_ key.");
}

export function bearerOf(headers: Headers): string | undefined {
  return /^bearer\s+(.+)$/i.exec(headers.get("authorization") ?? "")?.[1];
}

export async function identifyKey(incoming: Incoming, key: string): Promise<Context> {
  if (key.startsWith("bvt_"))
    throw new Refusal(
      "unauthorized",
      "An agent's bvt_ token cannot manage Boltvault. Use ADMIN_KEY or a bva_ key.",
    );
  const hash = credentialHash("bva", key);
  const person = hash ? undefined : await holderOf(incoming, key, "bearer");
  const context = hash ? await ofManagementKey(incoming, hash) : person && (await admit(incoming, person));
  if (context) return context;
  throw new Refusal(
    "unauthorized",
    "This is neither ADMIN_KEY nor a live management or personal key. Check what was sent.",
  );
}

/** Whose personal key or admin key this is. The admin key may be weak, so guesses at it are throttled. */
export async function holderOf(
  incoming: Incoming,
  key: string,
  door: "sign-in" | "bearer",
): Promise<Person | undefined> {
  const { runtime } = incoming;
  if (credentialHash("bvp", key)) return personOfKey(runtime, key);
  return (await throttledGuess(incoming, door, () => sameSecret(key, runtime.adminKey)))
    ? THE_OWNER
    : undefined;
}

async function admit({ runtime, request: { headers } }: Incoming, person: Person): Promise<Context> {
  const named = headers.get(WORKSPACE_HEADER);
  const context = await (named
    ? enter(runtime, person, named)
    : enterAny(runtime, person, lastWorkspace(headers)));
  if (context) return context;
  throw new Refusal(
    "unauthorized",
    "You are not a member of this workspace, or your key was replaced. Sign in again.",
  );
}

/** A key is worth no more than its maker's own access is now. */
async function ofManagementKey(incoming: Incoming, hash: string): Promise<Context | undefined> {
  const { runtime, request } = incoming;
  const [found] = await runtime.db
    .select({ key: managementKeys, maker: members })
    .from(managementKeys)
    .innerJoin(members, eq(members.id, managementKeys.memberId))
    .where(and(eq(managementKeys.hash, hash), isCurrent));
  if (!found) return undefined;
  const {
    key: { id, name, workspaceId },
    maker,
  } = found;
  if ((request.headers.get(WORKSPACE_HEADER) || workspaceId) !== workspaceId)
    throw new Refusal(
      "forbidden",
      "A management key opens the workspace that it was made in, and no other. Make one there.",
    );
  const userId = clerkUserOf(maker.personId);
  if (userId) await allowedAddress(incoming, userId);
  return { runtime, workspaceId, actor: `${name} (${id})`, memberId: maker.id, role: maker.role };
}

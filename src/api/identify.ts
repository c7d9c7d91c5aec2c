import { eq } from "drizzle-orm";
import type { Context } from "../control/context";
import { managementKeys } from "../db/schema";
import { OWNER_WORKSPACE } from "../db/workspaces";
import { Refusal } from "../errors";
import type { Runtime } from "../runtime/runtime";
import { credentialHash } from "../vault/credential";
import { refuseCrossSiteWrite, sameSecret, throttledGuess } from "./guards";
import type { Incoming } from "./incoming";
import { allowedAddress, openWorkspace, userOfWorkspace } from "./people";
import { hasSession } from "./session";

/** Who is making a management call: a bearer key, or else the dashboard's session. */
export async function identify(incoming: Incoming): Promise<Context> {
  const { runtime, request } = incoming;
  const bearer = bearerOf(request.headers);
  // Clerk's session token can come as a bearer too.
  if (bearer)
    return (
      (/^bv[at]_/.test(bearer) ? undefined : await identifyByClerk(incoming)) ?? identifyKey(incoming, bearer)
    );
  if (await hasSession(runtime, request.headers)) {
    refuseCrossSiteWrite(incoming);
    return owner(runtime);
  }
  const person = await identifyByClerk(incoming);
  if (person) return person;
  throw new Refusal("unauthorized", "Sign in, or send `Authorization: Bearer` with ADMIN_KEY or a bva_ key.");
}

export function bearerOf(headers: Headers): string | undefined {
  return /^bearer\s+(.+)$/i.exec(headers.get("authorization") ?? "")?.[1];
}

export async function identifyKey(incoming: Incoming, bearer: string): Promise<Context> {
  const { runtime } = incoming;
  if (bearer.startsWith("bvt_")) {
    throw new Refusal(
      "unauthorized",
      "An agent's bvt_ token cannot manage Boltvault. Use ADMIN_KEY or a bva_ key.",
    );
  }
  const hash = credentialHash("bva", bearer);
  if (hash) {
    const [key] = await runtime.db.select().from(managementKeys).where(eq(managementKeys.hash, hash));
    if (key) {
      // A key is worth no more than its maker's own access.
      const userId = userOfWorkspace(key.workspaceId);
      if (userId) await allowedAddress(incoming, userId);
      return { runtime, workspaceId: key.workspaceId, actor: `${key.name} (${key.id})` };
    }
  } else if (await throttledGuess(incoming, "bearer", () => sameSecret(bearer, runtime.adminKey))) {
    return owner(runtime);
  }
  throw new Refusal(
    "unauthorized",
    "This is neither ADMIN_KEY nor a live management key. Check what was sent.",
  );
}

async function identifyByClerk(incoming: Incoming): Promise<Context | undefined> {
  const { runtime, clerk } = incoming;
  const userId = await clerk?.signedInUser();
  if (!userId) return undefined;
  // Clerk does not say whether it read a header or a cookie. A script sends no origin, and passes.
  refuseCrossSiteWrite(incoming);
  const actor = await allowedAddress(incoming, userId);
  return { runtime, workspaceId: await openWorkspace(runtime, userId), actor };
}

function owner(runtime: Runtime): Context {
  return { runtime, workspaceId: OWNER_WORKSPACE, actor: "owner" };
}

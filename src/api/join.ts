import { z } from "zod";
import { acceptInvite } from "../control/invites/accept";
import { Refusal } from "../errors";
import { enterAny } from "./enter";
import { refuseCrossSiteWrite } from "./guards";
import { bearerOf, holderOf } from "./identify";
import { answering, type Incoming, json, readJson } from "./incoming";
import { parseInput } from "./input";
import { keyMark, type Person, personOfClerk, personOfSession } from "./person";
import { sessionCookie } from "./session";

const joinInput = z.strictObject({ code: z.string() });

/** `POST /api/join`: accepts an invitation. Without Clerk, a newcomer is signed in and given a personal key. */
export function handleJoin(incoming: Incoming): Promise<Response> {
  return answering(incoming, async () => {
    refuseCrossSiteWrite(incoming);
    const { code } = parseInput(joinInput, await readJson(incoming.request));
    const known = await signedIn(incoming);
    // A personal key would be a way round ALLOWED_EMAILS.
    if (!known && incoming.clerk)
      throw new Refusal("unauthorized", "Sign in first, and then open the invitation.");
    const { workspaceId, personId, key } = await acceptInvite(incoming.runtime, code, known);
    if (!key) return json({ workspaceId, key: null });
    const cookie = await sessionCookie(incoming, { id: personId, keyMark: keyMark(key.hash) });
    return json({ workspaceId, key: key.secret }, { headers: { "set-cookie": cookie } });
  });
}

async function signedIn(incoming: Incoming): Promise<Person | undefined> {
  const { runtime, request } = incoming;
  const bearer = bearerOf(request.headers);
  const session = bearer ? undefined : await personOfSession(runtime, request.headers);
  // The cookie of someone who was removed, or whose key was replaced, is no longer theirs.
  if (session && (await enterAny(runtime, session))) return session;
  const person =
    (await personOfClerk(incoming)) ?? (bearer ? await holderOf(incoming, bearer, "bearer") : undefined);
  if (bearer && !person)
    throw new Refusal(
      "unauthorized",
      "This key signs nobody in. Send your personal key, or none to join as someone new.",
    );
  return person;
}

import { eq } from "drizzle-orm";
import { people } from "../db/schema";
import { OWNER, personOfClerkUser } from "../db/workspaces";
import type { Runtime } from "../runtime/runtime";
import { credentialHash } from "../vault/credential";
import { allowedAddress, type Clerk } from "./clerk";
import { readSession } from "./session";

/** Someone who has proved who they are. What they may do depends on the workspace that they enter. */
export interface Person {
  id: string;
  /** The name that their sign-in vouches for. Without one, they go by their name as a member. */
  name?: string;
  /** Names the personal key that they signed in with, which may have been replaced since. */
  keyMark?: string;
}

export const THE_OWNER: Person = { id: OWNER, name: "owner" };

export function keyMark(keyHash: string): string {
  return keyHash.slice(0, 16);
}

export async function personOfKey({ db }: Runtime, key: string): Promise<Person | undefined> {
  const hash = credentialHash("bvp", key);
  const [row] = hash ? await db.select().from(people).where(eq(people.keyHash, hash)) : [];
  return row && hash ? { id: row.id, keyMark: keyMark(hash) } : undefined;
}

export async function personOfSession(
  runtime: Runtime,
  headers: Pick<Headers, "get">,
): Promise<Person | undefined> {
  const session = await readSession(runtime, headers);
  return session?.id === OWNER ? THE_OWNER : session;
}

export async function personOfClerk(host: {
  runtime: Runtime;
  clerk: Clerk | undefined;
}): Promise<Person | undefined> {
  const userId = await host.clerk?.signedInUser();
  return userId ? { id: personOfClerkUser(userId), name: await allowedAddress(host, userId) } : undefined;
}

import type { Db } from "./database";
import { members, people, workspaces } from "./schema";

// A home is the workspace that a way of signing in comes with: one for ADMIN_KEY, and one for each Clerk user. Its
// founder cannot leave it, and every id here is derived, so that a kill needs no query to know who is asking.

export const OWNER_WORKSPACE = "ws_owner";
export const OWNER = "usr_owner";

const CLERK_PERSON = "usr_clerk_";

/** Escaped, because the ledger splits its keys at "/". */
export function personOfClerkUser(userId: string): string {
  return CLERK_PERSON + encodeURIComponent(userId);
}

export function clerkUserOf(personId: string): string | undefined {
  return personId.startsWith(CLERK_PERSON)
    ? decodeURIComponent(personId.slice(CLERK_PERSON.length))
    : undefined;
}

/** Someone who came by an invitation and a personal key has none. */
export function homeOf(personId: string): string | undefined {
  return personId === OWNER || clerkUserOf(personId) ? personId.replace("usr_", "ws_") : undefined;
}

export function founderOf(workspaceId: string): string {
  return `mem_${workspaceId}`;
}

export function isFounder(memberId: string): boolean {
  return memberId.startsWith("mem_ws_");
}

export async function insertWorkspace(db: Db, id: string, name: string): Promise<void> {
  await db
    .insert(workspaces)
    .values({ id, name, limits: { rpm: 200 } })
    .onConflictDoNothing();
}

export async function createHome(db: Db, workspaceId: string, personId: string, name: string): Promise<void> {
  await insertWorkspace(db, workspaceId, "My workspace");
  await db.insert(people).values({ id: personId }).onConflictDoNothing();
  await db
    .insert(members)
    .values({ id: founderOf(workspaceId), workspaceId, personId, name, role: "owner", limits: {} })
    .onConflictDoNothing();
}

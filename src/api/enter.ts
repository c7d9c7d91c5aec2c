import { and, eq } from "drizzle-orm";
import type { Context } from "../control/context";
import { id } from "../control/fields";
import { isCurrent } from "../control/members/current";
import { members } from "../db/schema";
import { createHome, founderOf, homeOf, OWNER } from "../db/workspaces";
import { scopeKey } from "../ledger/ledger";
import type { Runtime } from "../runtime/runtime";
import type { Person } from "./person";
import { findSeat } from "./seat";
import { requireSetup } from "./setup";

const opened = new Set<string>();

/** A person in one workspace, or undefined if they are not a member of it. */
export async function enter(
  runtime: Runtime,
  person: Person,
  workspaceId: string,
): Promise<Context | undefined> {
  const common = { runtime, workspaceId, personId: person.id };
  if (workspaceId === homeOf(person.id)) {
    await openHome(runtime, person, workspaceId);
    return { ...common, actor: person.name ?? "", memberId: founderOf(workspaceId), role: "owner" };
  }
  const seat = id.safeParse(workspaceId).success && (await findSeat(runtime, workspaceId, person.id));
  if (!seat || seat.keyMark !== person.keyMark) return undefined;
  return { ...common, actor: person.name ?? `${seat.name} (${seat.id})`, memberId: seat.id, role: seat.role };
}

/** The workspace that they were last in, or else their home, or else the first that they joined. */
export async function enterAny(
  runtime: Runtime,
  person: Person,
  last?: string,
): Promise<Context | undefined> {
  const again = last && (await enter(runtime, person, last));
  if (again) return again;
  const first = homeOf(person.id) ?? (await firstJoined(runtime, person));
  return first ? enter(runtime, person, first) : undefined;
}

async function firstJoined({ db }: Runtime, person: Person): Promise<string | undefined> {
  const [row] = await db
    .select({ workspaceId: members.workspaceId })
    .from(members)
    .where(and(eq(members.personId, person.id), isCurrent))
    .orderBy(members.id)
    .limit(1);
  return row?.workspaceId;
}

/** A Clerk user's home is made on their first visit. The owner's comes with the database. */
async function openHome(runtime: Runtime, person: Person, workspaceId: string): Promise<void> {
  if (person.id === OWNER || opened.has(workspaceId)) return;
  const create = async (): Promise<void> => {
    await requireSetup(runtime);
    await createHome(runtime.db, workspaceId, person.id, person.name ?? "");
    await runtime.books.introduce(scopeKey(workspaceId));
    opened.add(workspaceId);
  };
  const [known] = await runtime.ledger.read([scopeKey(workspaceId)], Date.now());
  const opening = create();
  // Someone whom the ledger knows does not wait for Postgres: they may have come to kill while it is down.
  if (known) opening.catch(() => {});
  else await opening;
}

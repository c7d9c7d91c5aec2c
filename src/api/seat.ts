import { createHmac } from "node:crypto";
import { and, eq } from "drizzle-orm";
import { membersOf } from "../control/members/current";
import { type Member, members, people } from "../db/schema";
import { scopeKey } from "../ledger/ledger";
import type { Runtime } from "../runtime/runtime";
import { sameSecret } from "./guards";
import { keyMark } from "./person";

/** As long as a session lasts. */
const NOTE_SECONDS = 7 * 86_400;

/** A person's place in a workspace. */
export interface Seat extends Pick<Member, "id" | "name" | "role"> {
  /** Of their current personal key. */
  keyMark: string | undefined;
  stamp: string;
}

/**
 * A copy is kept in the ledger, so that an admin can kill while Postgres is down. It is believed only while the
 * member's stamp is unchanged, so a removal, a new role or a new key takes effect on the next call.
 */
export async function findSeat(
  runtime: Runtime,
  workspaceId: string,
  personId: string,
): Promise<Seat | undefined> {
  const { ledger, books, db } = runtime;
  const note = `seat:${scopeKey(workspaceId, personId)}`;
  const stampOf = async (id: string): Promise<string | undefined> => {
    const [state] = await books.states([scopeKey(workspaceId, id)]);
    return state?.status === "killed" ? undefined : state?.stamp;
  };
  const [text] = await ledger.readNotes([note]);
  const noted = text ? verified(runtime, note, text) : undefined;
  if (noted && noted.stamp === (await stampOf(noted.id))) return noted;

  const theirs = and(membersOf(workspaceId), eq(members.personId, personId));
  const [found] = await db.select({ id: members.id }).from(members).where(theirs);
  // The stamp is read first, and the share lock waits for a change that has replaced it but not yet committed.
  const stamp = found && (await stampOf(found.id));
  if (!stamp) return undefined;
  const [member] = await db
    .select()
    .from(members)
    .where(and(theirs, eq(members.id, found.id)))
    .for("share");
  if (!member) return undefined;
  const [person] = await db.select().from(people).where(eq(people.id, personId));
  const { id, name, role } = member;
  const seat = { id, name, role, keyMark: person?.keyHash ? keyMark(person.keyHash) : undefined, stamp };
  await ledger.writeNote(note, signed(runtime, note, JSON.stringify(seat)), NOTE_SECONDS);
  return seat;
}

/** Unsigned, a note would let whoever can write to Redis seat themselves in any workspace. */
function signed({ keyring }: Runtime, note: string, json: string): string {
  return `${createHmac("sha256", keyring.signingKey("seat")).update(`${note} ${json}`).digest("hex")} ${json}`;
}

function verified(runtime: Runtime, note: string, text: string): Seat | undefined {
  const json = text.slice(text.indexOf(" ") + 1);
  return sameSecret(text, signed(runtime, note, json)) ? JSON.parse(json) : undefined;
}

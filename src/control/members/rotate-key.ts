import { and, eq } from "drizzle-orm";
import { members, people } from "../../db/schema";
import { homeOf } from "../../db/workspaces";
import { Refusal } from "../../errors";
import { mintCredential } from "../../vault/credential";
import { writeAudit } from "../audit/write";
import { type Context, requirePerson } from "../context";
import { announceChange } from "../policy-change";
import { isCurrent } from "./current";

/** The old key stops working, and so does every session that was opened with it, in all of the person's workspaces. */
export async function rotatePersonalKey(context: Context): Promise<{ key: string }> {
  const personId = requirePerson(context);
  if (homeOf(personId))
    throw new Refusal(
      "conflict",
      "You sign in with ADMIN_KEY or Clerk, and so have no personal key to replace.",
    );
  const { secret, hash } = mintCredential("bvp");
  await context.runtime.db.transaction(async (tx) => {
    const seats = await tx
      .select()
      .from(members)
      .where(and(eq(members.personId, personId), isCurrent))
      .orderBy(members.id)
      .for("no key update");
    await tx.update(people).set({ keyHash: hash }).where(eq(people.id, personId));
    await writeAudit(tx, context, "member.rotate_key", context.memberId);
    for (const { id, workspaceId } of seats) await announceChange({ ...context, workspaceId }, id);
  });
  return { key: secret };
}

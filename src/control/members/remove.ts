import { and, eq, ne } from "drizzle-orm";
import { invites, managementKeys, members, people, tokens } from "../../db/schema";
import { writeAudit } from "../audit/write";
import type { Context } from "../context";
import { changeMember } from "./change";
import { isCurrent } from "./current";

/** Their tokens and sign-ins end with their scope in the ledger. The rest of this tidies up after that. */
export async function removeMember(context: Context, id: string): Promise<{ id: string }> {
  await changeMember(context, id, async (tx, { name, personId }) => {
    await tx.update(tokens).set({ status: "killed" }).where(eq(tokens.memberId, id));
    await tx.delete(managementKeys).where(eq(managementKeys.memberId, id));
    await tx.delete(invites).where(eq(invites.inviterId, id));
    const elsewhere = await tx.$count(
      members,
      and(eq(members.personId, personId), ne(members.id, id), isCurrent),
    );
    if (elsewhere === 0) await tx.update(people).set({ keyHash: null }).where(eq(people.id, personId));
    await writeAudit(tx, context, id === context.memberId ? "member.leave" : "member.remove", id, { name });
    return { status: "killed" };
  });
  return { id };
}

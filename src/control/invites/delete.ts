import { and, eq } from "drizzle-orm";
import { invites } from "../../db/schema";
import { writeAudit } from "../audit/write";
import type { Context } from "../context";
import { notFound } from "../not-found";

export function deleteInvite(context: Context, id: string): Promise<{ id: string }> {
  return context.runtime.db.transaction(async (tx) => {
    const [row] = await tx
      .delete(invites)
      .where(and(eq(invites.workspaceId, context.workspaceId), eq(invites.id, id)))
      .returning({ name: invites.name });
    await writeAudit(tx, context, "invite.delete", id, row ?? notFound("invitation", id));
    return { id };
  });
}

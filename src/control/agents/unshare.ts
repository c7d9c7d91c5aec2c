import { eq } from "drizzle-orm";
import { agents, audit } from "../../db/schema";
import { auditRecord, writeAudit } from "../audit/write";
import type { Context } from "../context";
import { lockAgent, lockEditable, mayModerate } from "./access";

/** Makes an entry private again. A moderator can do it to any workspace's. */
export function unshareAgent(context: Context, id: string): Promise<{ id: string; shared: boolean }> {
  return context.runtime.db.transaction(async (tx) => {
    const moderated = mayModerate(context) ? await lockAgent(tx, context, id) : undefined;
    const { name, workspaceId } = moderated ?? (await lockEditable(tx, context, id));
    await tx.update(agents).set({ shared: false }).where(eq(agents.id, id));
    await writeAudit(tx, context, "agent.unshare", id, { name });
    if (workspaceId !== context.workspaceId) {
      // Its own workspace learns what happened, and not who did it.
      const record = auditRecord(context, "agent.unshare", id, { name });
      await tx
        .insert(audit)
        .values({ ...record, workspaceId, actor: "moderator", memberId: null, createdAt: new Date() });
    }
    return { id, shared: false };
  });
}

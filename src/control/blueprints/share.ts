import { eq } from "drizzle-orm";
import type { z } from "zod";
import { audit, type Blueprint, blueprints } from "../../db/schema";
import { OWNER_WORKSPACE } from "../../db/workspaces";
import { may } from "../../roles";
import { auditRecord, writeAudit } from "../audit/write";
import type { Context } from "../context";
import type { sharingView } from "../fields";
import { lockBlueprint, mayEdit, requireEditor } from "./find";

/** Whoever administers the owner's workspace looks after what the whole deployment sees. */
export function mayUnshare(context: Context, blueprint: Blueprint): boolean {
  return (
    mayEdit(context, blueprint) ||
    (context.workspaceId === OWNER_WORKSPACE && may(context.role, "administer"))
  );
}

export function setShared(
  context: Context,
  id: string,
  shared: boolean,
): Promise<z.infer<typeof sharingView>> {
  return context.runtime.db.transaction(async (tx) => {
    const { blueprint, saved } = await lockBlueprint(tx, context, id);
    if (shared || !mayUnshare(context, blueprint)) requireEditor(context, blueprint);
    if (shared === (blueprint.sharedFrom !== null)) return { id, shared };

    await tx
      .update(blueprints)
      .set({ sharedFrom: shared ? blueprint.version : null })
      .where(eq(blueprints.id, id));
    const action = shared ? "blueprint.share" : "blueprint.unshare";
    const details = { name: saved.document.name };
    await writeAudit(tx, context, action, id, details);
    const { workspaceId } = blueprint;
    if (workspaceId !== context.workspaceId) {
      // Its own workspace learns what happened, and nothing of who did it.
      const told = { workspaceId, actor: "owner", memberId: null, createdAt: new Date() };
      await tx.insert(audit).values({ ...auditRecord(context, action, id, details), ...told });
    }
    return { id, shared };
  });
}

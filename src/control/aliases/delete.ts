import { eq } from "drizzle-orm";
import { aliases } from "../../db/schema";
import { writeAudit } from "../audit/write";
import type { Context } from "../context";
import { notFound } from "../not-found";
import { changeWorkspace } from "../policy-change";
import { AliasCheck } from "./check";

export function deleteAlias(context: Context, id: string): Promise<{ id: string }> {
  return changeWorkspace(context, async (tx) => {
    const check = await AliasCheck.of(tx, context.workspaceId);
    const alias = check.all.find((each) => each.id === id) ?? notFound("alias", id);
    check.removing(alias);
    await tx.delete(aliases).where(eq(aliases.id, id));
    await writeAudit(tx, context, "alias.delete", id, { name: alias.name });
    return { id };
  });
}

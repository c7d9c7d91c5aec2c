import { eq } from "drizzle-orm";
import type { z } from "zod";
import { aliases } from "../../db/schema";
import { writeAudit } from "../audit/write";
import type { Context } from "../context";
import { id } from "../fields";
import { notFound } from "../not-found";
import { changeWorkspace } from "../policy-change";
import { AliasCheck } from "./check";
import { type AliasView, aliasInput, viewAlias } from "./schema";

export const updateAliasInput = aliasInput.partial().extend({ id });

export function updateAlias(
  context: Context,
  { id, ...patch }: z.infer<typeof updateAliasInput>,
): Promise<AliasView> {
  return changeWorkspace(context, async (tx) => {
    const check = await AliasCheck.of(tx, context.workspaceId);
    const alias = { ...(check.all.find((each) => each.id === id) ?? notFound("alias", id)), ...patch };
    check.saving(alias);
    await tx.update(aliases).set(alias).where(eq(aliases.id, id));
    await writeAudit(tx, context, "alias.update", id, { name: alias.name, ...patch });
    return viewAlias(alias);
  });
}

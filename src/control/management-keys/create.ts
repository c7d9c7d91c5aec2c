import { managementKeys } from "../../db/schema";
import { newId } from "../../ids";
import { mintCredential } from "../../vault/credential";
import { writeAudit } from "../audit/write";
import type { Context } from "../context";
import type { ManagementKeyView } from "./view";

export function createManagementKey(
  context: Context,
  name: string,
): Promise<ManagementKeyView & { key: string }> {
  const { secret, hash, hint } = mintCredential("bva");
  const id = newId("mgk");
  const { memberId } = context;
  const createdAt = new Date();
  return context.runtime.db.transaction(async (tx) => {
    await tx
      .insert(managementKeys)
      .values({ id, workspaceId: context.workspaceId, memberId, name, hash, hint, createdAt });
    await writeAudit(tx, context, "management_key.create", id, { name });
    return { id, name, hint, memberId, createdAt: createdAt.toISOString(), key: secret };
  });
}

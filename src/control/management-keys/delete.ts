import { and, eq } from "drizzle-orm";
import { managementKeys } from "../../db/schema";
import { writeAudit } from "../audit/write";
import type { Context } from "../context";
import { notFound } from "../not-found";
import { reachableKeys } from "./reach";

export function deleteManagementKey(context: Context, id: string): Promise<{ id: string }> {
  return context.runtime.db.transaction(async (tx) => {
    const [row] = await tx
      .delete(managementKeys)
      .where(and(reachableKeys(context), eq(managementKeys.id, id)))
      .returning({ name: managementKeys.name });
    await writeAudit(tx, context, "management_key.delete", id, row ?? notFound("management key", id));
    return { id };
  });
}

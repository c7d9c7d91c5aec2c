import { eq } from "drizzle-orm";
import { blueprints } from "../../db/schema";
import { writeAudit } from "../audit/write";
import type { Context } from "../context";
import { lockBlueprint, requireEditor } from "./find";

/** Its forks, and the tokens and aliases of its launches, stay. */
export function deleteBlueprint(context: Context, id: string): Promise<{ id: string }> {
  return context.runtime.db.transaction(async (tx) => {
    const { blueprint, saved } = await lockBlueprint(tx, context, id);
    requireEditor(context, blueprint);
    await tx.delete(blueprints).where(eq(blueprints.id, id));
    await writeAudit(tx, context, "blueprint.delete", id, { name: saved.document.name });
    return { id };
  });
}

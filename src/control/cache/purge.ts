import { eq, sql } from "drizzle-orm";
import { z } from "zod";
import { cachedAnswers } from "../../db/schema";
import { writeAudit } from "../audit/write";
import type { Context } from "../context";

export const purgeView = z.object({ purged: z.int().describe("Answers that had not yet expired.") });

export function purgeCache(context: Context): Promise<z.infer<typeof purgeView>> {
  const { runtime, workspaceId } = context;
  return runtime.db.transaction(async (tx) => {
    const rows = await tx
      .delete(cachedAnswers)
      .where(eq(cachedAnswers.workspaceId, workspaceId))
      .returning({ live: sql<boolean>`${cachedAnswers.expiresAt} > now()` });
    const purged = rows.filter(({ live }) => live).length;
    await writeAudit(tx, context, "cache.purge", workspaceId, { purged });
    return { purged };
  });
}

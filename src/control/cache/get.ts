import { and, count, eq, gt, sum } from "drizzle-orm";
import { z } from "zod";
import { cachedAnswers } from "../../db/schema";
import { CACHE_BYTES_PER_WORKSPACE } from "../../limits";
import type { Context } from "../context";

export const cacheView = z.object({
  entries: z.int().describe("Answers that have not expired."),
  bytes: z.int().describe("Their size as they are stored, sealed."),
  maxBytes: z.int().describe("Past this, the oldest are dropped."),
});

export async function getCache({ runtime, workspaceId }: Context): Promise<z.infer<typeof cacheView>> {
  const [held] = await runtime.db
    .select({ entries: count(), bytes: sum(cachedAnswers.bytes) })
    .from(cachedAnswers)
    .where(and(eq(cachedAnswers.workspaceId, workspaceId), gt(cachedAnswers.expiresAt, new Date())));
  return {
    entries: held?.entries ?? 0,
    bytes: Number(held?.bytes ?? 0),
    maxBytes: CACHE_BYTES_PER_WORKSPACE,
  };
}

import { and, desc, eq, gte, isNotNull, max, ne, notExists } from "drizzle-orm";
import { z } from "zod";
import { prices, requests } from "../../db/schema";
import type { Context } from "../context";
import { timestamp } from "../fields";
import { periodStart, total } from "../usage/period";

export const unpricedView = z.object({
  provider: z.string(),
  model: z.string(),
  refusals: z.int(),
  lastRefusedAt: timestamp,
});

/** Models that were refused in the last week for want of a price, and have been given none since. */
export async function listUnpriced({
  runtime: { db },
  workspaceId,
}: Context): Promise<z.infer<typeof unpricedView>[]> {
  const { provider, model } = requests;
  const priced = db
    .select()
    .from(prices)
    .where(and(eq(prices.workspaceId, workspaceId), eq(prices.provider, provider), eq(prices.model, model)));
  const rows = await db
    .select({ provider, model, refusals: total(requests.count), at: max(requests.endedAt) })
    .from(requests)
    .where(
      and(
        eq(requests.workspaceId, workspaceId),
        isNotNull(requests.refusalGroup),
        gte(requests.endedAt, periodStart("7d")),
        eq(requests.error, "model_unpriced"),
        ne(model, ""),
        notExists(priced),
      ),
    )
    .groupBy(provider, model)
    .orderBy(desc(max(requests.endedAt)))
    .limit(50);
  return rows.map(({ at, ...row }) => ({ ...row, lastRefusedAt: new Date(at ?? 0).toISOString() }));
}

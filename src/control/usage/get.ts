import { and, desc, eq } from "drizzle-orm";
import { z } from "zod";
import { tokens, usageHours } from "../../db/schema";
import { toUsd } from "../../pricing/money";
import { type Context, inReach } from "../context";
import { namesOf } from "../names";
import { tokenCountsView } from "../requests/view";
import { GROUPS, hoursSince, periodStart, total, type UsageInput } from "./period";

export const usageView = z
  .object({
    group: z.string().describe("The model, the provider, or the id of the token, key or member."),
    label: z.string().describe("Its name."),
    requests: z.int(),
    errors: z.int(),
    unpriced: z.int().describe("Requests whose cost is unknown, and so is not in `costUsd`."),
    ...tokenCountsView.shape,
    costUsd: z.number(),
  })
  .meta({ id: "Usage" });

/** Totals since the start of the hour in which the period began, dearest first. */
export async function getUsage(
  context: Context,
  { period, groupBy, tokenId }: UsageInput,
): Promise<z.infer<typeof usageView>[]> {
  const { runtime, workspaceId } = context;
  await runtime.books.drain();
  const rows = await runtime.db
    .select({
      group: GROUPS[groupBy],
      requests: total(usageHours.requests),
      errors: total(usageHours.errors),
      unpriced: total(usageHours.unpriced),
      inputTokens: total(usageHours.inputTokens),
      cacheReadTokens: total(usageHours.cacheReadTokens),
      cacheWriteTokens: total(usageHours.cacheWriteTokens),
      outputTokens: total(usageHours.outputTokens),
      reasoningTokens: total(usageHours.reasoningTokens),
      costNanos: total(usageHours.costNanos),
    })
    .from(usageHours)
    .innerJoin(tokens, eq(tokens.id, usageHours.tokenId))
    .where(and(hoursSince(workspaceId, periodStart(period), tokenId), inReach(context, tokens.memberId)))
    .groupBy(GROUPS[groupBy])
    .orderBy(desc(total(usageHours.costNanos)));
  const names = await namesOf(
    runtime.db,
    groupBy,
    rows.map(({ group }) => group),
  );
  return rows.map((row) => ({
    ...row,
    label: names.get(row.group) ?? row.group,
    costUsd: toUsd(row.costNanos),
  }));
}

import { and, eq, sql } from "drizzle-orm";
import { z } from "zod";
import { tokens, usageHours } from "../../db/schema";
import { windowStart } from "../../ledger/windows";
import { toUsd } from "../../pricing/money";
import { type Context, inReach } from "../context";
import { timestamp } from "../fields";
import { namesOf } from "../names";
import { GROUPS, HOUR_MS, hoursSince, periodHours, periodStart, total, type UsageInput } from "./period";

const NAMED_GROUPS = 5;
const LONGEST_BY_HOUR = 72;

export const seriesView = z
  .object({
    step: z.enum(["hour", "day"]),
    groups: z
      .array(z.object({ group: z.string().nullable(), label: z.string(), costUsd: z.number() }))
      .describe("The five dearest, and then all others together under `null`."),
    points: z.array(
      z.object({ at: timestamp, costUsd: z.array(z.number()).describe("In the order of `groups`.") }),
    ),
  })
  .meta({ id: "UsageSeries" });

/** Spend over time, with a point for every UTC hour or day of the period. */
export async function getSeries(context: Context, input: UsageInput): Promise<z.infer<typeof seriesView>> {
  const { runtime, workspaceId } = context;
  const step = periodHours(input.period) > LONGEST_BY_HOUR ? "day" : "hour";
  const stepMs = step === "day" ? 24 * HOUR_MS : HOUR_MS;
  const since = periodStart(input.period);
  const start = windowStart(step, since.getTime());
  await runtime.books.drain();
  const rows = await runtime.db
    .select({
      index: sql`floor((date_part('epoch', ${usageHours.hour}) * 1000 - ${start}) / ${stepMs})`.mapWith(
        Number,
      ),
      group: GROUPS[input.groupBy],
      nanos: total(usageHours.costNanos),
    })
    .from(usageHours)
    .innerJoin(tokens, eq(tokens.id, usageHours.tokenId))
    .where(and(hoursSince(workspaceId, since, input.tokenId), inReach(context, tokens.memberId)))
    .groupBy(sql`1, 2`)
    .having(sql`${total(usageHours.costNanos)} > 0`);

  const sums = new Map<string, number>();
  for (const { group, nanos } of rows) sums.set(group, (sums.get(group) ?? 0) + nanos);
  const ranked = [...sums].sort((a, b) => b[1] - a[1]);
  const named = ranked.slice(0, NAMED_GROUPS).map(([group]) => group);
  const columns = ranked.length > NAMED_GROUPS ? [...named, null] : named;

  const grid = Array.from({ length: Math.floor((Date.now() - start) / stepMs) + 1 }, () =>
    columns.map(() => 0),
  );
  for (const { index, group, nanos } of rows) {
    const column = named.includes(group) ? named.indexOf(group) : NAMED_GROUPS;
    const point = grid[index];
    if (point) point[column] = (point[column] ?? 0) + nanos;
  }
  const labels = await namesOf(runtime.db, input.groupBy, named);
  return {
    step,
    groups: columns.map((group, column) => ({
      group,
      label: group === null ? "Others" : (labels.get(group) ?? group),
      costUsd: toUsd(grid.reduce((sum, point) => sum + (point[column] ?? 0), 0)),
    })),
    points: grid.map((point, index) => ({
      at: new Date(start + index * stepMs).toISOString(),
      costUsd: point.map(toUsd),
    })),
  };
}

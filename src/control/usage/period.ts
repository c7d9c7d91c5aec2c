import { and, eq, gte, type SQL, sql } from "drizzle-orm";
import type { PgColumn } from "drizzle-orm/pg-core";
import { z } from "zod";
import { tokens, usageHours } from "../../db/schema";
import { windowStart } from "../../ledger/windows";
import { id } from "../fields";

export const HOUR_MS = 3_600_000;

export const periodInput = z.strictObject({
  period: z
    .string()
    .regex(/^[1-9]\d{0,2}[hd]$/, "must be a number of hours or days, such as 24h or 7d")
    .default("7d"),
});

export const usageInput = periodInput.extend({
  groupBy: z.enum(["model", "provider", "token", "key", "member"]).default("model"),
  tokenId: id.optional(),
});
export type UsageInput = z.infer<typeof usageInput>;

export const GROUPS = {
  model: usageHours.model,
  provider: usageHours.provider,
  token: usageHours.tokenId,
  key: usageHours.keyId,
  member: tokens.memberId,
};

export function periodHours(period: string): number {
  return Number.parseInt(period, 10) * (period.endsWith("d") ? 24 : 1);
}

/** Totals are kept by the hour, so a period begins on one. */
export function periodStart(period: string): Date {
  return new Date(windowStart("hour", Date.now() - periodHours(period) * HOUR_MS));
}

export function hoursSince(workspaceId: string, since: Date, tokenId?: string): SQL | undefined {
  const ofToken = tokenId ? eq(usageHours.tokenId, tokenId) : undefined;
  return and(eq(usageHours.workspaceId, workspaceId), gte(usageHours.hour, since), ofToken);
}

export function total(column: PgColumn): SQL<number> {
  return sql`coalesce(sum(${column}), 0)`.mapWith(Number);
}

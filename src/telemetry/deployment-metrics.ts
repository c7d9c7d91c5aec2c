import { eq, type SQL, sum } from "drizzle-orm";
import type { PgColumn } from "drizzle-orm/pg-core";
import type { Db } from "../db/database";
import { usageHours } from "../db/schema";
import { toUsd } from "../pricing/money";
import { counter, type Metric, type Sample } from "./exposition";
import { TOKEN_COUNTS, TOKEN_TYPES } from "./report";

/**
 * A workspace's totals from Postgres, which every instance gives alike. They have no model label: folding rare
 * names into one would make that counter fall whenever a name left it.
 */
export async function deploymentMetrics(db: Db, workspaceId: string): Promise<Metric[]> {
  const total = (column: PgColumn): SQL<number> => sum(column).mapWith(Number);
  const rows = await db
    .select({
      provider: usageHours.provider,
      requests: total(usageHours.requests),
      errors: total(usageHours.errors),
      costNanos: total(usageHours.costNanos),
      inputTokens: total(usageHours.inputTokens),
      outputTokens: total(usageHours.outputTokens),
      cacheReadTokens: total(usageHours.cacheReadTokens),
      cacheWriteTokens: total(usageHours.cacheWriteTokens),
      reasoningTokens: total(usageHours.reasoningTokens),
    })
    .from(usageHours)
    .where(eq(usageHours.workspaceId, workspaceId))
    .groupBy(usageHours.provider);
  const each = (read: (row: (typeof rows)[number]) => number, labels?: Sample["labels"]): Sample[] =>
    rows.map((row) => ({ value: read(row), labels: { provider: row.provider, ...labels } }));
  return [
    counter(
      "boltvault_recorded_requests_total",
      "Admitted requests, on all instances.",
      each((row) => row.requests),
    ),
    counter(
      "boltvault_recorded_errors_total",
      "Admitted requests that failed, on all instances.",
      each((row) => row.errors),
    ),
    counter(
      "boltvault_recorded_tokens_total",
      "Tokens charged, on all instances.",
      TOKEN_COUNTS.flatMap((count) => each((row) => row[count], { type: TOKEN_TYPES[count] })),
    ),
    counter(
      "boltvault_recorded_cost_usd_total",
      "Dollars charged, on all instances.",
      each((row) => toUsd(row.costNanos)),
    ),
  ];
}

import { isNotNull } from "drizzle-orm";
import {
  bigint,
  boolean,
  index,
  integer,
  jsonb,
  pgTable,
  primaryKey,
  text,
  uniqueIndex,
} from "drizzle-orm/pg-core";
import { count, time } from "./columns";

// These tables have no foreign keys: one refused row would block the queue behind it.

const tokenCounts = () => ({
  inputTokens: count("input_tokens"),
  cacheReadTokens: count("cache_read_tokens"),
  cacheWriteTokens: count("cache_write_tokens"),
  outputTokens: count("output_tokens"),
  reasoningTokens: count("reasoning_tokens"),
});

/** One call to one target, of a request that made several. */
export interface Attempt {
  keyId: string;
  provider: string;
  model: string;
  status: number;
  error: string | null;
  costNanos: number | null;
  estimated: boolean;
  durationMs: number;
}

export const requests = pgTable(
  "requests",
  {
    id: text("id").primaryKey(),
    workspaceId: text("workspace_id").notNull(),
    tokenId: text("token_id").notNull(),
    keyId: text("key_id").notNull(),
    provider: text("provider").notNull(),
    /** Empty for a call that names no model, such as a model list. */
    model: text("model").notNull(),
    path: text("path").notNull(),
    stream: boolean("stream").notNull(),
    /** The HTTP status, or for a stream that broke, the status of its error. */
    status: integer("status").notNull(),
    error: text("error"),
    ...tokenCounts(),
    /** Null when the price is unknown. */
    costNanos: bigint("cost_nanos", { mode: "number" }),
    cacheSavedNanos: count("cache_saved_nanos"),
    estimated: boolean("estimated").notNull(),
    warnings: jsonb("warnings").$type<string[]>().notNull(),
    ip: text("ip"),
    client: text("client"),
    firstTokenMs: integer("first_token_ms"),
    durationMs: integer("duration_ms").notNull(),
    /** A request counts in the hour, day, week and month in which it ended. */
    endedAt: time("ended_at").notNull(),
    /** The alias that was asked for. */
    alias: text("alias"),
    cache: text("cache").$type<"hit" | "miss">(),
    /** Set after a failover. The row's own counts and cost are those of the last attempt. */
    attempts: jsonb("attempts").$type<Attempt[]>(),
    /** Marks the row of a failed attempt that was charged. It adds to the totals, and is not listed. */
    attemptOf: text("attempt_of"),
    /** Set on refusals alone. Those of one group share a row, which counts them and keeps the first's message. */
    refusalGroup: text("refusal_group"),
    count: count("count").default(1),
    message: text("message"),
  },
  (table) => [
    index("requests_by_workspace").on(table.workspaceId, table.id),
    index("requests_by_token").on(table.tokenId, table.id),
    uniqueIndex("refusals_by_group").on(table.refusalGroup).where(isNotNull(table.refusalGroup)),
    index("refusals_by_end").on(table.workspaceId, table.endedAt).where(isNotNull(table.refusalGroup)),
    index("requests_by_end").on(table.endedAt),
  ],
);

/** A row as it travels through the ledger's queue, which holds JSON. */
export type RequestRecord = Omit<RequestRow, "endedAt" | "refusalGroup" | "count" | "message" | Occasional> &
  Partial<Pick<RequestRow, Occasional>> & { endedAt: string };
type RequestRow = typeof requests.$inferSelect;
type Occasional = "alias" | "cache" | "attempts" | "attemptOf";

/** Totals by the hour. They outlive request rows, and the ledger is rebuilt from them. */
export const usageHours = pgTable(
  "usage_hours",
  {
    workspaceId: text("workspace_id").notNull(),
    hour: time("hour").notNull(),
    tokenId: text("token_id").notNull(),
    keyId: text("key_id").notNull(),
    provider: text("provider").notNull(),
    model: text("model").notNull(),
    requests: count("requests"),
    errors: count("errors"),
    unpriced: count("unpriced"),
    ...tokenCounts(),
    costNanos: count("cost_nanos"),
    cacheSavedNanos: count("cache_saved_nanos"),
    lastAt: time("last_at").notNull(),
  },
  (table) => [
    primaryKey({ columns: [table.workspaceId, table.hour, table.tokenId, table.keyId, table.model] }),
    index("usage_hours_by_token").on(table.tokenId, table.hour),
  ],
);

/** How many requests of an hour, and again of a day, fell into each of the buckets of `latency-buckets.ts`. */
export const latencies = pgTable(
  "latencies",
  {
    workspaceId: text("workspace_id").notNull(),
    span: text("span").$type<"hour" | "day">().notNull(),
    start: time("start").notNull(),
    measure: text("measure").$type<"duration" | "first_token">().notNull(),
    bucket: integer("bucket").notNull(),
    count: count("count"),
  },
  (table) => [
    primaryKey({ columns: [table.workspaceId, table.span, table.start, table.measure, table.bucket] }),
  ],
);

/** Open requests of the in-process ledger, so that a crash turns them into estimated records. */
export const openRequests = pgTable("open_requests", {
  id: text("id").primaryKey(),
  workspaceId: text("workspace_id").notNull(),
  record: jsonb("record").$type<RequestRecord>().notNull(),
});

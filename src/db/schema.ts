import { isNotNull, sql } from "drizzle-orm";
import {
  bigint,
  boolean,
  index,
  integer,
  jsonb,
  pgTable,
  primaryKey,
  text,
  timestamp,
  uniqueIndex,
} from "drizzle-orm/pg-core";
import type { Agent, SetupPart, SuggestedLimits } from "../agents/agent";
import type { Alert, AlertEvent, DeliveryAttempt, WebhookFormat } from "../alert-events";
import type { AliasTarget, Strategy } from "../aliases";
import type { BlueprintOrigin, StoredDocument } from "../blueprints";
import type { CountedLimits, CustomPrice, Limits, Status } from "../limits";
import type { Role } from "../roles";

const time = (name: string) => timestamp(name, { withTimezone: true, precision: 3 });
const count = (name: string) => bigint(name, { mode: "number" }).notNull();
const createdAt = () => time("created_at").notNull().defaultNow();
const status = () => text("status").$type<Status>().notNull().default("active");
const workspaceId = () =>
  text("workspace_id")
    .notNull()
    .references(() => workspaces.id);

const tokenCounts = () => ({
  inputTokens: count("input_tokens"),
  cacheReadTokens: count("cache_read_tokens"),
  cacheWriteTokens: count("cache_write_tokens"),
  outputTokens: count("output_tokens"),
  reasoningTokens: count("reasoning_tokens"),
});

export const workspaces = pgTable("workspaces", {
  id: text("id").primaryKey(),
  name: text("name").notNull(),
  limits: jsonb("limits").$type<CountedLimits>().notNull(),
  fallbackPrice: jsonb("fallback_price").$type<CustomPrice>(),
  /** "Kill everything" raises this by one, which ends every token of an earlier generation. */
  generation: integer("generation").notNull().default(0),
  createdAt: createdAt(),
});

/** People belong to the deployment, and members seat them in workspaces. */
export const people = pgTable("people", {
  id: text("id").primaryKey(),
  /** Of their personal key. Null for the owner and for Clerk's users, and once they are in no workspace. */
  keyHash: text("key_hash").unique(),
  createdAt: createdAt(),
});

export const members = pgTable(
  "members",
  {
    id: text("id").primaryKey(),
    workspaceId: workspaceId(),
    personId: text("person_id")
      .notNull()
      .references(() => people.id),
    name: text("name").notNull(),
    role: text("role").$type<Role>().notNull(),
    limits: jsonb("limits").$type<CountedLimits>().notNull(),
    /** Their tokens share it: paused while they are a viewer, and killed once they are removed. */
    status: status(),
    createdAt: createdAt(),
  },
  (table) => [
    index("members_by_workspace").on(table.workspaceId, table.id),
    uniqueIndex("members_by_person")
      .on(table.personId, table.workspaceId)
      .where(sql`${table.status} <> 'killed'`),
  ],
);

const memberId = (name = "member_id") =>
  text(name)
    .notNull()
    .references(() => members.id);

export const invites = pgTable("invites", {
  id: text("id").primaryKey(),
  workspaceId: workspaceId(),
  inviterId: memberId("inviter_id"),
  name: text("name").notNull(),
  role: text("role").$type<Role>().notNull(),
  limits: jsonb("limits").$type<CountedLimits>().notNull(),
  hash: text("hash").notNull().unique(),
  expiresAt: time("expires_at").notNull(),
  createdAt: createdAt(),
});

export const providerKeys = pgTable(
  "provider_keys",
  {
    id: text("id").primaryKey(),
    workspaceId: workspaceId(),
    provider: text("provider").notNull(),
    label: text("label").notNull(),
    /** Erased when the key is killed. */
    sealedSecret: text("sealed_secret"),
    hint: text("hint").notNull(),
    baseUrl: text("base_url").notNull(),
    models: jsonb("models").$type<string[]>().notNull(),
    wire: text("wire").$type<"chat" | "responses">(),
    status: status(),
    disabled: boolean("disabled").notNull().default(false),
    deletedAt: time("deleted_at"),
    createdAt: createdAt(),
  },
  (table) => [index("provider_keys_by_workspace").on(table.workspaceId, table.id)],
);

export const tokens = pgTable(
  "tokens",
  {
    id: text("id").primaryKey(),
    workspaceId: workspaceId(),
    name: text("name").notNull(),
    hash: text("hash").notNull().unique(),
    hint: text("hint").notNull(),
    limits: jsonb("limits").$type<Limits>().notNull(),
    /** Null means every key of the workspace. */
    keyIds: jsonb("key_ids").$type<string[]>(),
    expiresAt: time("expires_at"),
    status: status(),
    generation: integer("generation").notNull(),
    memberId: memberId(),
    /** From the root down to its parent. It never changes. */
    ancestorIds: text("ancestor_ids").array().notNull().default([]),
    /** No foreign key: a shipped entry has no row, and a token outlives the entry that it was made for. */
    agentId: text("agent_id"),
    createdAt: createdAt(),
  },
  (table) => [
    index("tokens_by_workspace").on(table.workspaceId, table.id),
    index("tokens_by_member").on(table.memberId, table.id),
    index("tokens_by_ancestor").using("gin", table.ancestorIds),
  ],
);

/** The registry's entries that people wrote. The shipped ones are in `agents/shipped.ts`. */
export const agents = pgTable(
  "agents",
  {
    id: text("id").primaryKey(),
    workspaceId: workspaceId(),
    authorId: memberId("author_id"),
    shared: boolean("shared").notNull(),
    name: text("name").notNull(),
    description: text("description").notNull(),
    wire: text("wire").$type<Agent["wire"]>().notNull(),
    place: text("place").notNull(),
    snippet: text("snippet").notNull(),
    extras: jsonb("extras").$type<SetupPart[]>().notNull(),
    note: text("note"),
    model: text("model"),
    limits: jsonb("limits").$type<SuggestedLimits>().notNull(),
    /** When its snippet or extras last changed. An older review is of other text. */
    revisedAt: time("revised_at").notNull(),
    createdAt: createdAt(),
  },
  (table) => [index("agents_by_workspace").on(table.workspaceId, table.id)],
);

/** A review belongs to a person, and is read wherever its agent can be seen. */
export const agentReviews = pgTable(
  "agent_reviews",
  {
    id: text("id").primaryKey(),
    agentId: text("agent_id").notNull(),
    personId: text("person_id")
      .notNull()
      .references(() => people.id),
    /** The seat that they wrote it from, which gives it a name. */
    memberId: memberId(),
    /** Set if the entry was private then, so that sharing it does not publish the review. */
    privateTo: text("private_to"),
    rating: integer("rating").notNull(),
    comment: text("comment"),
    createdAt: createdAt(),
  },
  (table) => [uniqueIndex("agent_reviews_once").on(table.agentId, table.personId)],
);

export const managementKeys = pgTable("management_keys", {
  id: text("id").primaryKey(),
  workspaceId: workspaceId(),
  memberId: memberId(),
  name: text("name").notNull(),
  hash: text("hash").notNull().unique(),
  hint: text("hint").notNull(),
  createdAt: createdAt(),
});

export const prices = pgTable(
  "prices",
  {
    id: text("id").notNull().unique(),
    workspaceId: workspaceId(),
    provider: text("provider").notNull(),
    model: text("model").notNull(),
    price: jsonb("price").$type<CustomPrice>().notNull(),
  },
  (table) => [primaryKey({ columns: [table.workspaceId, table.provider, table.model] })],
);

export const aliases = pgTable(
  "aliases",
  {
    id: text("id").primaryKey(),
    workspaceId: workspaceId(),
    name: text("name").notNull(),
    strategy: text("strategy").$type<Strategy>().notNull(),
    targets: jsonb("targets").$type<AliasTarget[]>().notNull(),
    timeoutSeconds: integer("timeout_seconds"),
    createdAt: createdAt(),
  },
  (table) => [uniqueIndex("aliases_by_name").on(table.workspaceId, table.name)],
);

export const blueprints = pgTable(
  "blueprints",
  {
    id: text("id").primaryKey(),
    workspaceId: workspaceId(),
    memberId: memberId(),
    /** The latest. */
    version: integer("version").notNull(),
    /** The first version that other workspaces can see. Null while it is not shared. */
    sharedFrom: integer("shared_from"),
    /** A copy and no reference, so that it outlasts what it names. */
    origin: jsonb("origin").$type<BlueprintOrigin>(),
    createdAt: createdAt(),
  },
  (table) => [index("blueprints_by_workspace").on(table.workspaceId, table.id)],
);

/** A row never changes. */
export const blueprintVersions = pgTable(
  "blueprint_versions",
  {
    blueprintId: text("blueprint_id")
      .notNull()
      .references(() => blueprints.id, { onDelete: "cascade" }),
    version: integer("version").notNull(),
    document: jsonb("document").$type<StoredDocument>().notNull(),
    createdAt: createdAt(),
  },
  (table) => [primaryKey({ columns: [table.blueprintId, table.version] })],
);

export const mcpServers = pgTable(
  "mcp_servers",
  {
    id: text("id").primaryKey(),
    workspaceId: workspaceId(),
    /** Tokens list it by this, so it never changes. */
    name: text("name").notNull(),
    url: text("url").notNull(),
    /** Carries the secret. In lower case. */
    header: text("header").notNull(),
    /** Both are null for a server that needs no credential. */
    sealedSecret: text("sealed_secret"),
    hint: text("hint"),
    createdAt: createdAt(),
  },
  (table) => [uniqueIndex("mcp_servers_by_name").on(table.workspaceId, table.name)],
);

export const audit = pgTable(
  "audit",
  {
    id: text("id").primaryKey(),
    workspaceId: workspaceId(),
    actor: text("actor").notNull(),
    /** Who the actor is, or acted for. Null for Boltvault itself. */
    memberId: text("member_id"),
    action: text("action").notNull(),
    targetId: text("target_id").notNull(),
    details: jsonb("details").$type<Record<string, unknown>>().notNull(),
    createdAt: createdAt(),
  },
  (table) => [index("audit_by_workspace").on(table.workspaceId, table.id)],
);

export const webhooks = pgTable(
  "webhooks",
  {
    id: text("id").primaryKey(),
    workspaceId: workspaceId(),
    name: text("name").notNull(),
    /** The URL and the signing secret. */
    sealed: text("sealed").notNull(),
    host: text("host").notNull(),
    hint: text("hint").notNull(),
    format: text("format").$type<WebhookFormat>().notNull(),
    /** Null means every event. */
    events: jsonb("events").$type<AlertEvent[]>(),
    disabled: boolean("disabled").notNull().default(false),
    createdAt: createdAt(),
  },
  (table) => [index("webhooks_by_workspace").on(table.workspaceId, table.id)],
);

/** What has been alerted, so that no instance alerts it again, and the counts that bound a flood. */
export const alertCrossings = pgTable(
  "alert_crossings",
  {
    workspaceId: workspaceId(),
    name: text("name").notNull(),
    count: count("count").default(1),
    /** Null is for good. */
    quietUntil: time("quiet_until"),
  },
  (table) => [primaryKey({ columns: [table.workspaceId, table.name] })],
);

/** One alert for one webhook: both the queue and the log. */
export const webhookDeliveries = pgTable(
  "webhook_deliveries",
  {
    id: text("id").primaryKey(),
    workspaceId: workspaceId(),
    /** No foreign key: its lock could deadlock the storing of a kill with the deletion of a webhook. */
    webhookId: text("webhook_id").notNull(),
    alert: jsonb("alert").$type<Alert>().notNull(),
    attempts: jsonb("attempts").$type<DeliveryAttempt[]>().notNull().default([]),
    /** Attempts begun, including any whose instance died. */
    claims: integer("claims").notNull().default(0),
    /** Null once it is delivered or given up. */
    dueAt: time("due_at"),
    createdAt: createdAt(),
  },
  (table) => [
    index("webhook_deliveries_by_workspace").on(table.workspaceId, table.id),
    index("webhook_deliveries_due").on(table.webhookId, table.dueAt).where(isNotNull(table.dueAt)),
  ],
);

/** What the loop breaker keeps of one step of a conversation: hashes, and no text. */
export interface Footprint {
  /** Its place in the conversation, from 1. */
  number: number;
  id: string;
  calls: string;
  /** Empty while the calls are unanswered. */
  results: string;
}

/** Answers to Responses clients, by the token that may continue them. */
export const storedResponses = pgTable(
  "stored_responses",
  {
    id: text("id").notNull(),
    workspaceId: workspaceId(),
    tokenId: text("token_id").notNull(),
    keyId: text("key_id").notNull(),
    itemIds: text("item_ids").array().notNull(),
    /** The conversation. Null when the provider keeps it. */
    sealed: text("sealed"),
    /** For the loop breaker, which cannot read a conversation that the provider keeps. */
    trail: jsonb("trail").$type<Footprint[]>(),
    expiresAt: time("expires_at").notNull(),
  },
  (table) => [
    primaryKey({ columns: [table.tokenId, table.id] }),
    index("stored_responses_by_item").using("gin", table.itemIds),
    index("stored_responses_by_expiry").on(table.expiresAt),
  ],
);

/** The exact cache. An id is the hash of all that bears on the answer. */
export const cachedAnswers = pgTable(
  "cached_answers",
  {
    id: text("id").notNull(),
    workspaceId: workspaceId(),
    sealed: text("sealed").notNull(),
    bytes: integer("bytes").notNull(),
    createdAt: createdAt(),
    expiresAt: time("expires_at").notNull(),
  },
  (table) => [primaryKey({ columns: [table.workspaceId, table.id] })],
);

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

// The four tables below have no foreign keys: one refused row would block the queue behind it.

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

// The two tables below belong to the deployment, and to no workspace.

/** Downloaded prices. */
export const catalogues = pgTable("catalogues", {
  /** The digest of the bundled catalogue that this one updates. */
  base: text("base").primaryKey(),
  providers: text("providers").notNull(),
  changedAt: time("changed_at").notNull(),
  /** Whether every instance has been told to load it. */
  announced: boolean("announced").notNull(),
});

export const jobs = pgTable("jobs", {
  name: text("name").primaryKey(),
  dueAt: time("due_at").notNull(),
});

export type Workspace = typeof workspaces.$inferSelect;
export type Member = typeof members.$inferSelect;
export type Invite = typeof invites.$inferSelect;
export type ProviderKey = typeof providerKeys.$inferSelect;
export type McpServer = typeof mcpServers.$inferSelect;
export type Alias = typeof aliases.$inferSelect;
export type Blueprint = typeof blueprints.$inferSelect;
export type BlueprintVersion = typeof blueprintVersions.$inferSelect;
export type Webhook = typeof webhooks.$inferSelect;
export type Delivery = typeof webhookDeliveries.$inferSelect;
export type AgentReview = typeof agentReviews.$inferSelect;
export type AgentRow = typeof agents.$inferSelect;
export type Token = typeof tokens.$inferSelect;

/** Rows as they travel through the ledger's queue, which holds JSON. */
export type RequestRecord = Omit<RequestRow, "endedAt" | "refusalGroup" | "count" | "message" | Occasional> &
  Partial<Pick<RequestRow, Occasional>> & { endedAt: string };
type RequestRow = typeof requests.$inferSelect;
type Occasional = "alias" | "cache" | "attempts" | "attemptOf";
export type AuditRecord = Omit<typeof audit.$inferSelect, "createdAt"> & { createdAt: string };

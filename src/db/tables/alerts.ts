import { isNotNull } from "drizzle-orm";
import { boolean, index, integer, jsonb, pgTable, primaryKey, text } from "drizzle-orm/pg-core";
import type { Alert, AlertEvent, DeliveryAttempt, WebhookFormat } from "../../alert-events";
import { count, createdAt, time } from "./columns";
import { workspaceId } from "./workspaces";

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
export type Webhook = typeof webhooks.$inferSelect;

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
export type Delivery = typeof webhookDeliveries.$inferSelect;

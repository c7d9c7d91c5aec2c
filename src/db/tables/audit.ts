import { index, jsonb, pgTable, text } from "drizzle-orm/pg-core";
import { createdAt } from "./columns";
import { workspaceId } from "./workspaces";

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

/** A row as it travels through the ledger's queue, which holds JSON. */
export type AuditRecord = Omit<typeof audit.$inferSelect, "createdAt"> & { createdAt: string };

import { integer, jsonb, pgTable, primaryKey, text, uniqueIndex } from "drizzle-orm/pg-core";
import type { AliasTarget, Strategy } from "../../aliases";
import type { CustomPrice } from "../../limits";
import { createdAt } from "./columns";
import { workspaceId } from "./workspaces";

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
export type Alias = typeof aliases.$inferSelect;

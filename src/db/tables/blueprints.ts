import { index, integer, jsonb, pgTable, primaryKey, text } from "drizzle-orm/pg-core";
import type { BlueprintOrigin, StoredDocument } from "../../blueprints";
import { createdAt } from "./columns";
import { memberId, workspaceId } from "./workspaces";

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
export type Blueprint = typeof blueprints.$inferSelect;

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
export type BlueprintVersion = typeof blueprintVersions.$inferSelect;

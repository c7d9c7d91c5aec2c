import { boolean, index, integer, jsonb, pgTable, text, uniqueIndex } from "drizzle-orm/pg-core";
import type { Limits } from "../../limits";
import { createdAt, status, time } from "./columns";
import { memberId, workspaceId } from "./workspaces";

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
export type ProviderKey = typeof providerKeys.$inferSelect;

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
export type McpServer = typeof mcpServers.$inferSelect;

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
export type Token = typeof tokens.$inferSelect;

export const managementKeys = pgTable("management_keys", {
  id: text("id").primaryKey(),
  workspaceId: workspaceId(),
  memberId: memberId(),
  name: text("name").notNull(),
  hash: text("hash").notNull().unique(),
  hint: text("hint").notNull(),
  createdAt: createdAt(),
});

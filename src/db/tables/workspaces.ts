import { sql } from "drizzle-orm";
import { index, integer, jsonb, pgTable, text, uniqueIndex } from "drizzle-orm/pg-core";
import type { CountedLimits, CustomPrice } from "../../limits";
import type { Role } from "../../roles";
import { createdAt, status, time } from "./columns";

export const workspaces = pgTable("workspaces", {
  id: text("id").primaryKey(),
  name: text("name").notNull(),
  limits: jsonb("limits").$type<CountedLimits>().notNull(),
  fallbackPrice: jsonb("fallback_price").$type<CustomPrice>(),
  /** "Kill everything" raises this by one, which ends every token of an earlier generation. */
  generation: integer("generation").notNull().default(0),
  createdAt: createdAt(),
});
export type Workspace = typeof workspaces.$inferSelect;

export const workspaceId = () =>
  text("workspace_id")
    .notNull()
    .references(() => workspaces.id);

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
export type Member = typeof members.$inferSelect;

export const memberId = (name = "member_id") =>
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
export type Invite = typeof invites.$inferSelect;

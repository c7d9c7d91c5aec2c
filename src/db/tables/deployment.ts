import { boolean, pgTable, text } from "drizzle-orm/pg-core";
import { time } from "./columns";

// These tables belong to the deployment, and to no workspace.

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

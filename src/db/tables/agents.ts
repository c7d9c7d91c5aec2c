import { boolean, index, integer, jsonb, pgTable, text, uniqueIndex } from "drizzle-orm/pg-core";
import type { Agent, SetupPart, SuggestedLimits } from "../../agents/agent";
import { createdAt, time } from "./columns";
import { memberId, people, workspaceId } from "./workspaces";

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
export type AgentRow = typeof agents.$inferSelect;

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
export type AgentReview = typeof agentReviews.$inferSelect;

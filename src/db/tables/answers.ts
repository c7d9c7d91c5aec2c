import { index, integer, jsonb, pgTable, primaryKey, text } from "drizzle-orm/pg-core";
import { createdAt, time } from "./columns";
import { workspaceId } from "./workspaces";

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

import { lt, sql } from "drizzle-orm";
import type { PgColumn } from "drizzle-orm/pg-core";
import type { Db } from "../../db/database";
import { alertCrossings, cachedAnswers, requests, storedResponses, webhookDeliveries } from "../../db/schema";
import type { Runtime } from "../../runtime/runtime";

const DAY_MS = 86_400_000;
const DELIVERY_DAYS = 30;
const BATCH = 2000;

/** The hourly totals stay, and budgets are rebuilt from those. */
export async function pruneRequests({ books, db, settings }: Runtime, deadline: number): Promise<number> {
  // A row is what keeps a record that is still queued from being added to the totals twice.
  await books.drain();
  return prune(db, requests.endedAt, new Date(Date.now() - settings.retentionDays * DAY_MS), deadline);
}

export function pruneResponses({ db }: Runtime, deadline: number): Promise<number> {
  return prune(db, storedResponses.expiresAt, new Date(), deadline);
}

export function pruneCache({ db }: Runtime, deadline: number): Promise<number> {
  return prune(db, cachedAnswers.expiresAt, new Date(), deadline);
}

export async function pruneAlerts({ db }: Runtime, deadline: number): Promise<number> {
  await prune(db, alertCrossings.quietUntil, new Date(), deadline);
  return prune(db, webhookDeliveries.createdAt, new Date(Date.now() - DELIVERY_DAYS * DAY_MS), deadline);
}

async function prune(db: Db, time: PgColumn, before: Date, deadline: number): Promise<number> {
  const batch = sql`select ctid from ${time.table} where ${lt(time, before)} limit ${BATCH}`;
  for (let pruned = 0; ; ) {
    const { length } = await db
      .delete(time.table)
      .where(sql`ctid = any(array(${batch}))`)
      .returning({ time });
    pruned += length;
    if (length < BATCH || Date.now() >= deadline) return pruned;
  }
}

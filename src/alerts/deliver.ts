import { and, asc, eq, inArray, isNotNull, lte, min, sql } from "drizzle-orm";
import type { Db } from "../db/database";
import { type Delivery, webhookDeliveries as deliveries, webhooks } from "../db/schema";
import { type Sender, type Sent, send } from "./send";

const HOUR_MS = 3_600_000;
/** The wait after each failed attempt. */
const RETRY_MS = [3000, 30_000, 300_000, HOUR_MS / 2, 2 * HOUR_MS, 8 * HOUR_MS];
/** A claim whose instance died lapses after this long. */
const CLAIM_MS = 60_000;
const GONE = 410;

/** When each webhook that has something to be sent is next due. */
export function pendingWebhooks(db: Db): Promise<{ webhookId: string; dueAt: Date | null }[]> {
  return db
    .select({ webhookId: deliveries.webhookId, dueAt: min(deliveries.dueAt) })
    .from(deliveries)
    .where(isNotNull(deliveries.dueAt))
    .groupBy(deliveries.webhookId);
}

/** Attempts a webhook's oldest due delivery. False if there was none to claim. */
export async function deliverNext(db: Db, sender: Sender, webhookId: string): Promise<boolean> {
  const delivery = await claim(db, webhookId);
  if (!delivery) return false;
  const claimed = and(eq(deliveries.id, delivery.id), eq(deliveries.claims, delivery.claims));
  const [webhook] = await db.select().from(webhooks).where(eq(webhooks.id, webhookId));
  if (!webhook || webhook.disabled) {
    await db.update(deliveries).set({ dueAt: null }).where(claimed);
    return true;
  }
  const sent = await send(sender, webhook, delivery);
  await db
    .update(deliveries)
    .set({ attempts: [...delivery.attempts, sent.attempt], dueAt: nextDue(delivery, sent) })
    .where(claimed);
  return true;
}

/** Moving the due time is the claim. An instance that waited for the row's lock finds it no longer due. */
async function claim(db: Db, webhookId: string): Promise<Delivery | undefined> {
  const now = Date.now();
  const due = and(eq(deliveries.webhookId, webhookId), lte(deliveries.dueAt, new Date(now)));
  const oldest = db
    .select({ id: deliveries.id })
    .from(deliveries)
    .where(due)
    .orderBy(asc(deliveries.id))
    .limit(1);
  const [delivery] = await db
    .update(deliveries)
    .set({ dueAt: new Date(now + CLAIM_MS), claims: sql`${deliveries.claims} + 1` })
    .where(and(inArray(deliveries.id, oldest), due))
    .returning();
  return delivery;
}

function nextDue({ claims }: Delivery, { attempt, retryAfterMs }: Sent): Date | null {
  const wait = RETRY_MS[claims - 1];
  if (attempt.error === null || attempt.status === GONE || wait === undefined) return null;
  return new Date(Date.now() + Math.max(wait, Math.min(retryAfterMs, HOUR_MS)));
}

import { and, eq } from "drizzle-orm";
import type { Db } from "../../db/database";
import { type Webhook, webhooks } from "../../db/schema";
import type { Context } from "../context";
import { notFound } from "../not-found";

export async function findWebhook(db: Db, { workspaceId }: Context, id: string): Promise<Webhook> {
  const [webhook] = await db
    .select()
    .from(webhooks)
    .where(and(eq(webhooks.workspaceId, workspaceId), eq(webhooks.id, id)));
  return webhook ?? notFound("webhook", id);
}

import { and, desc, eq } from "drizzle-orm";
import type { z } from "zod";
import { webhookDeliveries as deliveries, webhooks } from "../../db/schema";
import type { Context } from "../context";
import { id } from "../fields";
import { afterCursor, type Page, pageInput, toPage } from "../paging";
import { type DeliveryView, viewDelivery } from "./schema";

export const listDeliveriesInput = pageInput.extend({ webhookId: id.optional() });

export async function listDeliveries(
  { runtime, workspaceId }: Context,
  input: z.infer<typeof listDeliveriesInput>,
): Promise<Page<DeliveryView>> {
  const ofWebhook = input.webhookId ? eq(deliveries.webhookId, input.webhookId) : undefined;
  const rows = await runtime.db
    .select({ delivery: deliveries, name: webhooks.name })
    .from(deliveries)
    .innerJoin(webhooks, eq(webhooks.id, deliveries.webhookId))
    .where(and(eq(deliveries.workspaceId, workspaceId), ofWebhook, afterCursor(deliveries.id, input)))
    .orderBy(desc(deliveries.id))
    .limit(input.limit + 1);
  // The instance that meant to retry it may be gone.
  if (rows.some(({ delivery: { dueAt } }) => dueAt && dueAt < new Date())) runtime.alerts.wake();
  return toPage(
    rows.map(({ delivery, name }) => viewDelivery(delivery, name)),
    input,
  );
}

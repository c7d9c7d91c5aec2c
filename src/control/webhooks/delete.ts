import { eq } from "drizzle-orm";
import { webhookDeliveries, webhooks } from "../../db/schema";
import { writeAudit } from "../audit/write";
import type { Context } from "../context";
import { changeWorkspace } from "../policy-change";
import { findWebhook } from "./find";

export function deleteWebhook(context: Context, id: string): Promise<{ id: string }> {
  return changeWorkspace(context, async (tx) => {
    const { name, host } = await findWebhook(tx, context, id);
    await tx.delete(webhookDeliveries).where(eq(webhookDeliveries.webhookId, id));
    await tx.delete(webhooks).where(eq(webhooks.id, id));
    await writeAudit(tx, context, "webhook.delete", id, { name, host });
    return { id };
  });
}

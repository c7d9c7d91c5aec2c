import { z } from "zod";
import type { Alert } from "../../alert-events";
import { send } from "../../alerts/send";
import { webhookDeliveries } from "../../db/schema";
import { newId } from "../../ids";
import type { Context } from "../context";
import { findWebhook } from "./find";
import { deliveryView, viewDelivery } from "./schema";

export const webhookTestView = z.object({ ok: z.boolean(), message: z.string(), delivery: deliveryView });

/** Sends as an alert is sent, and logs it. It is not retried, because whoever asked is waiting for the result. */
export async function testWebhook(context: Context, id: string): Promise<z.infer<typeof webhookTestView>> {
  const { runtime, workspaceId } = context;
  const webhook = await findWebhook(runtime.db, context, id);
  const createdAt = new Date();
  const { appUrl } = runtime.settings;
  const alert: Alert = {
    type: "webhook.test",
    timestamp: createdAt.toISOString(),
    data: {
      message: `This is a test of the webhook “${webhook.name}”. Boltvault's alerts will arrive here.`,
      url: appUrl ? `${appUrl}/alerts` : null,
    },
  };
  const unsent = { id: newId("msg"), workspaceId, webhookId: id, alert, createdAt };
  const { attempt } = await send(runtime, webhook, unsent);
  const delivery = { ...unsent, attempts: [attempt], claims: 1, dueAt: null };
  await runtime.db.insert(webhookDeliveries).values(delivery);
  return {
    ok: attempt.error === null,
    message: attempt.error ?? `The receiver answered ${attempt.status}.`,
    delivery: viewDelivery(delivery, webhook.name),
  };
}

import { z } from "zod";
import { ALERT_EVENTS, WEBHOOK_FORMATS } from "../../alert-events";
import type { Delivery, Webhook } from "../../db/schema";
import { text, timestamp } from "../fields";

export const webhookInput = z.strictObject({
  url: z.string().trim().max(2000).describe("It is sealed, and no route returns it."),
  format: z
    .enum(WEBHOOK_FORMATS)
    .optional()
    .describe("By default `slack` or `discord` for a URL of theirs, and otherwise `json`."),
  events: z
    .array(z.enum(ALERT_EVENTS))
    .min(1, "must name an event. Leave it out for all of them")
    .max(100)
    .nullish()
    .describe("Null, the default, is every event, including those that a later version adds."),
  name: text(100).optional().describe("By default the URL's host."),
});

export const webhookView = z
  .object({
    id: z.string(),
    name: z.string(),
    host: z.string(),
    hint: z.string().describe("The end of the URL's path."),
    format: z.enum(WEBHOOK_FORMATS),
    events: z.array(z.enum(ALERT_EVENTS)).nullable(),
    status: z.enum(["active", "disabled"]),
    createdAt: timestamp,
  })
  .meta({ id: "Webhook" });
export type WebhookView = z.infer<typeof webhookView>;

export function viewWebhook(webhook: Webhook): WebhookView {
  const { id, name, host, hint, format, events } = webhook;
  const status = webhook.disabled ? "disabled" : "active";
  return { id, name, host, hint, format, events, status, createdAt: webhook.createdAt.toISOString() };
}

export const deliveryView = z
  .object({
    id: z.string().describe("Sent as `webhook-id`, the same in every attempt."),
    webhookId: z.string(),
    webhookName: z.string(),
    event: z.enum([...ALERT_EVENTS, "webhook.test"]),
    message: z.string(),
    data: z.record(z.string(), z.unknown()).describe("As a `json` webhook gets it."),
    status: z.enum(["pending", "delivered", "failed"]),
    attempts: z.array(
      z.object({
        at: timestamp,
        status: z.number().nullable().describe("The receiver's HTTP status, if it answered."),
        error: z.string().nullable(),
        durationMs: z.number(),
      }),
    ),
    nextAttemptAt: timestamp.nullable(),
    createdAt: timestamp,
  })
  .meta({ id: "Delivery" });
export type DeliveryView = z.infer<typeof deliveryView>;

export function viewDelivery(delivery: Delivery, webhookName: string): DeliveryView {
  const { id, webhookId, alert, attempts, dueAt } = delivery;
  return {
    id,
    webhookId,
    webhookName,
    event: alert.type,
    message: alert.data.message,
    data: alert.data,
    status: dueAt ? "pending" : attempts.at(-1)?.error === null ? "delivered" : "failed",
    attempts,
    nextAttemptAt: dueAt?.toISOString() ?? null,
    createdAt: delivery.createdAt.toISOString(),
  };
}

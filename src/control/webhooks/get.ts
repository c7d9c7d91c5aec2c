import type { Context } from "../context";
import { findWebhook } from "./find";
import { viewWebhook, type WebhookView } from "./schema";

export async function getWebhook(context: Context, id: string): Promise<WebhookView> {
  return viewWebhook(await findWebhook(context.runtime.db, context, id));
}

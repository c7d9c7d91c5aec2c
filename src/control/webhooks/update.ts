import { eq } from "drizzle-orm";
import { z } from "zod";
import { openEndpoint, sealEndpoint } from "../../alerts/endpoint";
import { webhooks } from "../../db/schema";
import { writeAudit } from "../audit/write";
import type { Context } from "../context";
import { id } from "../fields";
import { notFound } from "../not-found";
import { changeWorkspace } from "../policy-change";
import { findWebhook } from "./find";
import { readUrl } from "./read-url";
import { viewWebhook, type WebhookView, webhookInput } from "./schema";

export const updateWebhookInput = webhookInput.partial().extend({
  id,
  disabled: z.boolean().optional().describe("A disabled webhook is sent nothing but tests."),
});

/** A new URL keeps the signing secret, which is never sent anywhere. */
export async function updateWebhook(
  context: Context,
  { id, url, ...plain }: z.infer<typeof updateWebhookInput>,
): Promise<WebhookView> {
  const { keyring } = context.runtime;
  const moved = url === undefined ? undefined : await readUrl(context, url);
  const settings = { ...plain, host: moved?.host, format: plain.format ?? moved?.format };

  return changeWorkspace(context, async (tx) => {
    const webhook = await findWebhook(tx, context, id);
    const sealed =
      moved && sealEndpoint(keyring, webhook, { ...openEndpoint(keyring, webhook), url: moved.url });
    const [updated] = await tx
      .update(webhooks)
      .set({ id, ...settings, hint: moved?.hint, sealed })
      .where(eq(webhooks.id, id))
      .returning();
    await writeAudit(tx, context, "webhook.update", id, { ...settings, name: updated?.name });
    return viewWebhook(updated ?? notFound("webhook", id));
  });
}

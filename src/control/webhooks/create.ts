import { randomBytes } from "node:crypto";
import { eq } from "drizzle-orm";
import { z } from "zod";
import { sealEndpoint } from "../../alerts/endpoint";
import { webhooks } from "../../db/schema";
import { Refusal } from "../../errors";
import { newId } from "../../ids";
import { checkMasterKeys } from "../../vault/master-keys";
import { writeAudit } from "../audit/write";
import type { Context } from "../context";
import { changeWorkspace } from "../policy-change";
import { readUrl } from "./read-url";
import { viewWebhook, type webhookInput, webhookView } from "./schema";

const MOST_WEBHOOKS = 20;

export const newWebhookView = webhookView.extend({
  secret: z.string().describe("Signs each delivery. It is shown this once."),
});

export async function createWebhook(
  context: Context,
  input: z.infer<typeof webhookInput>,
): Promise<z.infer<typeof newWebhookView>> {
  const { runtime, workspaceId } = context;
  const { url, host, hint, format } = await readUrl(context, input.url);
  const secret = `whsec_${randomBytes(32).toString("base64")}`;
  const place = { id: newId("whk"), workspaceId };
  const settings = {
    name: input.name ?? host.slice(0, 100),
    host,
    format: input.format ?? format ?? "json",
    events: input.events ?? null,
  };
  const sealed = sealEndpoint(runtime.keyring, place, { url, secret });
  const row = { ...place, ...settings, hint, sealed, disabled: false, createdAt: new Date() };

  await changeWorkspace(context, async (tx) => {
    await checkMasterKeys(tx, runtime.keyring);
    if ((await tx.$count(webhooks, eq(webhooks.workspaceId, workspaceId))) >= MOST_WEBHOOKS)
      throw new Refusal("conflict", `A workspace can have ${MOST_WEBHOOKS} webhooks. Delete one first.`);
    await tx.insert(webhooks).values(row);
    await writeAudit(tx, context, "webhook.create", row.id, settings);
  });
  return { ...viewWebhook(row), secret };
}

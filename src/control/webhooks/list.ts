import { and, desc, eq } from "drizzle-orm";
import { webhooks } from "../../db/schema";
import type { Context } from "../context";
import { afterCursor, type Page, type PageInput, toPage } from "../paging";
import { viewWebhook, type WebhookView } from "./schema";

export async function listWebhooks(context: Context, input: PageInput): Promise<Page<WebhookView>> {
  const rows = await context.runtime.db
    .select()
    .from(webhooks)
    .where(and(eq(webhooks.workspaceId, context.workspaceId), afterCursor(webhooks.id, input)))
    .orderBy(desc(webhooks.id))
    .limit(input.limit + 1);
  return toPage(rows.map(viewWebhook), input);
}

import { byId } from "../../control/fields";
import { pageInput, pageOf } from "../../control/paging";
import { createWebhook, newWebhookView } from "../../control/webhooks/create";
import { deleteWebhook } from "../../control/webhooks/delete";
import { getWebhook } from "../../control/webhooks/get";
import { listWebhooks } from "../../control/webhooks/list";
import { listDeliveries, listDeliveriesInput } from "../../control/webhooks/list-deliveries";
import { deliveryView, webhookInput, webhookView } from "../../control/webhooks/schema";
import { testWebhook, webhookTestView } from "../../control/webhooks/test";
import { updateWebhook, updateWebhookInput } from "../../control/webhooks/update";
import { route, router } from "../trpc";

export const webhooks = router({
  list: route("GET", "/webhooks", "List the webhooks that alerts go to")
    .input(pageInput)
    .output(pageOf(webhookView))
    .query(({ ctx, input }) => listWebhooks(ctx, input)),
  deliveries: route("GET", "/webhooks/deliveries", "List alerts, with each attempt to deliver them")
    .input(listDeliveriesInput)
    .output(pageOf(deliveryView))
    .query(({ ctx, input }) => listDeliveries(ctx, input)),
  get: route("GET", "/webhooks/{id}", "Read a webhook, without its URL or secret")
    .input(byId)
    .output(webhookView)
    .query(({ ctx, input }) => getWebhook(ctx, input.id)),
  create: route("POST", "/webhooks", "Add a webhook, and get its signing secret")
    .input(webhookInput)
    .output(newWebhookView)
    .mutation(({ ctx, input }) => createWebhook(ctx, input)),
  update: route("PATCH", "/webhooks/{id}", "Change, disable or enable a webhook")
    .input(updateWebhookInput)
    .output(webhookView)
    .mutation(({ ctx, input }) => updateWebhook(ctx, input)),
  test: route("POST", "/webhooks/{id}/test", "Send a test alert, and wait for the answer")
    .input(byId)
    .output(webhookTestView)
    .mutation(({ ctx, input }) => testWebhook(ctx, input.id)),
  delete: route("DELETE", "/webhooks/{id}", "Delete a webhook and its deliveries")
    .input(byId)
    .output(byId)
    .mutation(({ ctx, input }) => deleteWebhook(ctx, input.id)),
});

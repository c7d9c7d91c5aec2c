import type { Webhook } from "../db/schema";
import { webhookBinding } from "../vault/bindings";
import type { Keyring } from "../vault/keyring";

/** A webhook's secrets. Whoever has a Slack or Discord URL can post to the channel, so the URL is one. */
export interface Endpoint {
  url: string;
  secret: string;
}

export function sealEndpoint(
  keyring: Keyring,
  webhook: Pick<Webhook, "id" | "workspaceId">,
  endpoint: Endpoint,
): string {
  return keyring.seal(JSON.stringify(endpoint), webhookBinding(webhook));
}

export function openEndpoint(keyring: Keyring, webhook: Webhook): Endpoint {
  return JSON.parse(keyring.open(webhook.sealed, webhookBinding(webhook)));
}

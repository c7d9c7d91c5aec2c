import type { Outputs } from "../data/api";

export type Webhook = Outputs["webhooks"]["get"];
export type Delivery = Outputs["webhooks"]["deliveries"]["items"][number];

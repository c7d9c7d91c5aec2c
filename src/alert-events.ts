/** Alerts, as they are stored and as the API shows them. */

export const ALERT_EVENTS = [
  "budget.threshold",
  "rate_limit.hit",
  "loop.detected",
  "token.killed",
  "key.killed",
  "workspace.killed",
  "key.rejected",
  "target.down",
] as const;
export type AlertEvent = (typeof ALERT_EVENTS)[number];

export const WEBHOOK_FORMATS = ["json", "slack", "discord"] as const;
export type WebhookFormat = (typeof WEBHOOK_FORMATS)[number];

/** The body that a `json` webhook gets, in the shape that Standard Webhooks recommends. */
export interface Alert {
  type: AlertEvent | "webhook.test";
  timestamp: string;
  data: { message: string; url: string | null; [fact: string]: unknown };
}

export interface DeliveryAttempt {
  at: string;
  /** Null when the receiver gave no answer. */
  status: number | null;
  /** Null when the receiver took the alert. */
  error: string | null;
  durationMs: number;
}

import type { AlertEvent, WebhookFormat } from "../../alert-events";

export const EVENT_LABELS: Record<AlertEvent, string> = {
  "budget.threshold": "Budget at 50, 80, 100%",
  "rate_limit.hit": "Rate limit hit",
  "loop.detected": "Loop detected",
  "token.killed": "Token killed",
  "key.killed": "Provider key killed",
  "workspace.killed": "Everything killed",
  "key.rejected": "Provider key rejected",
  "target.down": "Target down",
};

export const FORMAT_LABELS: Record<WebhookFormat, string> = {
  json: "JSON",
  slack: "Slack",
  discord: "Discord",
};

import type { Destination, OnLeftOut } from "../../gateway/resolve-model";
import type { Health } from "../../gateway/routing/health";
import type { HealthView, LeftOut } from "./schema";

interface TargetView {
  keyId: string;
  keyLabel: string;
  provider: string;
  model: string;
  health: HealthView;
}

export function viewTarget(health: Health, { key, model }: Pick<Destination, "key" | "model">): TargetView {
  const trouble = health.trouble({ key, model });
  return {
    keyId: key.id,
    keyLabel: key.label,
    provider: key.provider,
    model,
    health: {
      state: !trouble ? "healthy" : Date.now() < trouble.until ? "cooling_down" : "awaiting_probe",
      failures: trouble?.failures ?? 0,
      until: trouble ? new Date(trouble.until).toISOString() : null,
      namedByProvider: trouble?.asked ?? false,
      lastStatus: trouble?.status ?? null,
      lastError: trouble?.error ?? null,
    },
  };
}

export function collectInto(leftOut: LeftOut[]): OnLeftOut {
  return ({ model, keyId = null }, via, { message }) => leftOut.push({ model, keyId, via, reason: message });
}

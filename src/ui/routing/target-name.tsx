import type { ReactNode } from "react";
import { providerName } from "../vault/provider-name";

export function TargetName({
  target,
}: {
  target: { model: string; provider: string; keyLabel: string };
}): ReactNode {
  return (
    <div className="min-w-0 wrap-anywhere">
      <div className={`font-medium ${target.model ? "font-mono" : ""}`}>
        {target.model || "The key itself"}
      </div>
      <div className="text-xs text-muted">
        {providerName(target.provider)} · {target.keyLabel}
      </div>
    </div>
  );
}

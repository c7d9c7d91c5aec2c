import type { ReactNode } from "react";
import { useKeys } from "../data/lists";
import { keyLabel } from "../routing/key-label";
import { TargetName } from "../routing/target-name";
import { formatMs, type LoggedRequest, markedCostOf } from "./logged-request";
import { OutcomeBadge } from "./outcome-badge";

/** Every target that a request tried, in order. */
export function Attempts({ attempts }: Pick<LoggedRequest, "attempts">): ReactNode {
  const keys = useKeys().data ?? [];
  return (
    <section className="text-[13px]">
      <h3 className="mb-1.5 font-semibold">Attempts</h3>
      <ol className="divide-y rounded-md border">
        {attempts.map((attempt) => (
          <li
            key={`${attempt.keyId} ${attempt.model}`}
            className="grid grid-cols-[auto_minmax(0,1fr)_auto] items-start gap-x-2.5 px-3 py-2"
          >
            <OutcomeBadge
              request={{ status: attempt.status, outcome: attempt.error ? "failed" : "succeeded" }}
            />
            <div>
              <TargetName target={{ ...attempt, keyLabel: keyLabel(keys, attempt.keyId) }} />
              {attempt.error && <div className="text-xs text-danger">{attempt.error}</div>}
            </div>
            <div className="text-right tabular-nums">
              <div>{markedCostOf(attempt)}</div>
              <div className="text-xs text-muted">{formatMs(attempt.durationMs)}</div>
            </div>
          </li>
        ))}
      </ol>
    </section>
  );
}

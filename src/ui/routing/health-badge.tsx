import { type ReactNode, useEffect, useState } from "react";
import { formatRelative } from "../format";
import { StatusBadge } from "../kit/status-badge";
import type { TargetHealth } from "./types";

export function HealthBadge({ health: { state, until } }: { health: TargetHealth }): ReactNode {
  return (
    <span className="inline-flex flex-wrap items-center gap-x-2 gap-y-0.5">
      <StatusBadge status={state} />
      {state === "cooling_down" && until && <Countdown until={until} />}
    </span>
  );
}

/** Most cooldowns last seconds, which `Time` does not show. */
function Countdown({ until }: { until: string }): ReactNode {
  const [now, setNow] = useState(Date.now);
  useEffect(() => {
    const timer = setInterval(() => setNow(Date.now()), 1000);
    return () => clearInterval(timer);
  }, []);
  const seconds = Math.ceil((Date.parse(until) - now) / 1000);
  return (
    <time
      dateTime={until}
      title={new Date(until).toLocaleString()}
      className="text-xs text-muted tabular-nums"
    >
      {seconds <= 0 ? "ended" : `ends ${seconds < 60 ? `in ${seconds} s` : formatRelative(until, now)}`}
    </time>
  );
}

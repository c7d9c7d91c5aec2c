import { type ReactNode, useEffect, useState } from "react";
import { formatRelative } from "../../format";
import { StatusBadge } from "../kit/status-badge";
import type { TargetHealth } from "./types";

export function HealthBadge({ health: { state, until } }: { health: TargetHealth }): ReactNode {
  return state === "cooling_down" && until ? <Cooldown until={until} /> : <StatusBadge status={state} />;
}

/** Most cooldowns last seconds, which `Time` does not show, and end between two refreshes. */
function Cooldown({ until }: { until: string }): ReactNode {
  const [now, setNow] = useState(Date.now);
  useEffect(() => {
    const timer = setInterval(() => setNow(Date.now()), 1000);
    return () => clearInterval(timer);
  }, []);
  const seconds = Math.ceil((Date.parse(until) - now) / 1000);
  if (seconds <= 0) return <StatusBadge status="awaiting_probe" />;
  return (
    <span className="inline-flex flex-wrap items-center gap-x-2 gap-y-0.5">
      <StatusBadge status="cooling_down" />
      <time
        dateTime={until}
        title={new Date(until).toLocaleString()}
        className="text-xs text-muted tabular-nums"
      >
        ends {seconds < 60 ? `in ${seconds} s` : formatRelative(until, now)}
      </time>
    </span>
  );
}

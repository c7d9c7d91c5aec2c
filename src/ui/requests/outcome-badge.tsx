import type { ReactNode } from "react";
import type { LoggedRequest } from "./logged-request";

/** A refusal is a limit at work, so red is kept for failures. */
const COLOURS = {
  succeeded: "bg-accent/10 text-accent",
  refused: "text-ink ring ring-line-strong ring-inset",
  failed: "bg-danger/10 text-danger",
};

export function OutcomeBadge({
  request: { outcome, status },
}: {
  request: Pick<LoggedRequest, "outcome" | "status">;
}): ReactNode {
  return (
    <span
      className={`inline-flex h-5 shrink-0 items-center rounded-sm px-1.5 font-mono text-xs font-medium ${COLOURS[outcome]}`}
    >
      {status}
      <span className="sr-only"> {outcome}</span>
    </span>
  );
}

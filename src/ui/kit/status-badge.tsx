import type { ReactNode } from "react";

const STATUSES = {
  active: { label: "Active", colours: "bg-accent/10 text-accent" },
  paused: { label: "Paused", colours: "bg-subtle text-ink" },
  disabled: { label: "Disabled", colours: "bg-subtle text-ink" },
  expired: { label: "Expired", colours: "bg-subtle text-muted" },
  killed: { label: "Killed", colours: "bg-danger/10 text-danger" },
  delivered: { label: "Delivered", colours: "bg-accent/10 text-accent" },
  pending: { label: "Pending", colours: "bg-subtle text-ink" },
  failed: { label: "Failed", colours: "bg-danger/10 text-danger" },
  healthy: { label: "Healthy", colours: "bg-accent/10 text-accent" },
  cooling_down: { label: "Cooling down", colours: "bg-danger/10 text-danger" },
  awaiting_probe: { label: "Awaiting probe", colours: "bg-subtle text-ink" },
};

export function StatusBadge({ status }: { status: keyof typeof STATUSES }): ReactNode {
  const { label, colours } = STATUSES[status];
  return (
    <span className={`inline-flex h-5 items-center gap-1.5 rounded-full px-2 text-xs font-medium ${colours}`}>
      <span className="size-1.5 rounded-full bg-current" />
      {label}
    </span>
  );
}

import { ChevronRight } from "lucide-react";
import Link from "next/link";
import type { ReactNode } from "react";
import { formatCount, formatMoney } from "../../format";
import type { Overview } from "../data/usage";

const PERCENT = new Intl.NumberFormat("en-US", { style: "percent", maximumSignificantDigits: 2 });

export function Totals({ overview }: { overview: Overview }): ReactNode {
  const { costUsd, cacheSavedUsd, requests, errors, refusals, unpriced } = overview;
  return (
    <div className="grid grid-cols-2 gap-px overflow-hidden rounded-lg border bg-line max-lg:*:first:col-span-2 lg:grid-cols-5">
      <Total
        label="Spend"
        value={formatMoney(costUsd)}
        note={unpriced > 0 ? `Without ${formatCount(unpriced, "unpriced request")}` : "Across all tokens"}
      />
      <Total label="Requests" value={requests} note="Sent to a provider" href="/requests?outcome=admitted" />
      <Total
        label="Errors"
        value={errors}
        note={`${PERCENT.format(errors / Math.max(requests, 1))} of requests`}
        href="/requests?outcome=failed"
      />
      <Total label="Refusals" value={refusals} note="Stopped by Boltvault" href="/requests?outcome=refused" />
      <Total
        label="Cache savings"
        value={formatMoney(cacheSavedUsd)}
        note={cacheSavedUsd < 0 ? "Writes cost more than reads saved" : "After the cost of writes"}
      />
    </div>
  );
}

interface TotalProps {
  label: string;
  value: string | number;
  note: string;
  href?: string;
}

function Total({ label, value, note, href }: TotalProps): ReactNode {
  const content = (
    <>
      <div className="flex items-center justify-between text-[13px] text-muted">
        {label}
        {href && <ChevronRight className="size-3.5" />}
      </div>
      <div className="my-0.5 text-xl font-semibold tracking-tight tabular-nums">
        {value.toLocaleString("en-US")}
      </div>
      <div className="text-xs text-muted">{note}</div>
    </>
  );
  if (!href) return <div className="bg-surface p-4">{content}</div>;
  return (
    <Link
      href={href}
      className="bg-surface p-4 transition-colors hover:bg-subtle focus-visible:-outline-offset-2"
    >
      {content}
    </Link>
  );
}

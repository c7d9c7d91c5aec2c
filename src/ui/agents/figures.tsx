import type { ReactNode } from "react";
import { formatCount, formatMoney } from "../../format";
import { Card } from "../kit/card";
import { Tabs } from "../kit/tabs";
import type { Entry } from "./types";

const PERIODS = [
  { value: "24h", label: "24 hours" },
  { value: "7d", label: "7 days" },
  { value: "30d", label: "30 days" },
];

export function TrustCard({ trust: { score, reviews, meanRating } }: Pick<Entry, "trust">): ReactNode {
  return (
    <Card title="Trust score" text="From ratings alone. It rises with their mean and with their number.">
      {score === null ? (
        <p className="text-[13px] text-muted">None until someone reviews it.</p>
      ) : (
        <p className="text-[13px] text-muted tabular-nums">
          <span className="text-xl font-semibold text-ink">{score}</span> of 100 ·{" "}
          {formatCount(reviews, "review")}, mean {meanRating?.toFixed(1)}
        </p>
      )}
    </Card>
  );
}

interface MeasuredProps extends Pick<Entry, "measured"> {
  period: string;
  onPeriod: (period: string) => void;
}

export function MeasuredCard({ measured, period, onPeriod }: MeasuredProps): ReactNode {
  const { scope, tokens, unpriced } = measured;
  const figures = {
    Spend: formatMoney(measured.costUsd),
    Requests: measured.requests,
    Refusals: measured.refusals,
    Loops: measured.loops,
    Kills: measured.kills,
  };
  return (
    <Card
      title="Measured here"
      text={`${formatCount(tokens, "token")} of ${scope === "own" ? "yours" : "this workspace"}.`}
      action={<Tabs label="Period" options={PERIODS} value={period} onChange={onPeriod} />}
    >
      <dl className="flex flex-wrap justify-between gap-x-6 gap-y-3 tabular-nums">
        {Object.entries(figures).map(([label, value]) => (
          <div key={label}>
            <dt className="text-xs text-muted">{label}</dt>
            <dd className="text-xl font-semibold">{value.toLocaleString("en-US")}</dd>
          </div>
        ))}
      </dl>
      {unpriced > 0 && (
        <p className="mt-3 text-xs text-muted">
          Spend leaves out {formatCount(unpriced, "request")} with no price.
        </p>
      )}
    </Card>
  );
}

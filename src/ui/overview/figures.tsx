import { parseAsStringLiteral, useQueryStates } from "nuqs";
import type { ReactNode } from "react";
import { SpendChart } from "../charts/spend-chart";
import { useOverview } from "../data/usage";
import { Card } from "../kit/card";
import { Loaded } from "../kit/loaded";
import { Tabs } from "../kit/tabs";
import { BudgetCard } from "./budget-card";
import { Latency } from "./latency";
import { Totals } from "./totals";

const PERIODS = [
  { value: "24h", label: "24 hours" },
  { value: "7d", label: "7 days" },
  { value: "30d", label: "30 days" },
] as const;

const GROUPS = [
  { value: "token", label: "Token" },
  { value: "member", label: "Member" },
  { value: "model", label: "Model" },
  { value: "provider", label: "Provider" },
] as const;

const VIEW = {
  period: parseAsStringLiteral(PERIODS.map(({ value }) => value)).withDefault("24h"),
  groupBy: parseAsStringLiteral(GROUPS.map(({ value }) => value)).withDefault("token"),
};

/** Spend against the workspace's budgets, and the usage of the period that the URL names. */
export function Figures(): ReactNode {
  const [view, setView] = useQueryStates(VIEW);
  return (
    <Loaded what="the totals" query={useOverview(view.period)} height="h-96">
      {(overview) => (
        <div className="grid grid-cols-1 gap-4 sm:grid-cols-2">
          <BudgetCard title="Today" end="midnight UTC" spend={overview.today} />
          <BudgetCard title="This month" end="the month’s end" spend={overview.month} />
          <div className="col-span-full mt-4 space-y-4">
            <div className="mb-2.5 flex items-center justify-between gap-3">
              <h2 className="font-semibold tracking-tight">Usage</h2>
              <Tabs
                label="Period"
                options={PERIODS}
                value={view.period}
                onChange={(period) => setView({ period })}
              />
            </div>
            <Totals overview={overview} />
            <Card
              title="Over time"
              action={
                <Tabs
                  label="Spend by"
                  options={GROUPS}
                  value={view.groupBy}
                  onChange={(groupBy) => setView({ groupBy })}
                />
              }
            >
              <SpendChart {...view} />
            </Card>
          </div>
          <Latency title="Latency" text="Whole requests that succeeded." percentiles={overview.durationMs} />
          <Latency
            title="Time to first token"
            text="Streams that succeeded."
            percentiles={overview.firstTokenMs}
          />
        </div>
      )}
    </Loaded>
  );
}

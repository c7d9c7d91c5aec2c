import type { ReactNode } from "react";
import { Bar, BarChart, CartesianGrid, Tooltip, XAxis, YAxis } from "recharts";
import { formatMoney } from "../../format";
import type { Series } from "../data/usage";
import { COLOURS, Legend } from "./legend";

type Point = Series["points"][number];

const AXIS = { axisLine: false, tickLine: false, tick: { fill: "var(--color-muted)" } };

/** A day's bar is a UTC day, as budgets are. An hour is the same hour anywhere, and is shown in local time. */
const TIMES: Record<Series["step"], Record<"tick" | "title", Intl.DateTimeFormatOptions>> = {
  hour: { tick: { hour: "numeric" }, title: { weekday: "short", hour: "numeric", minute: "2-digit" } },
  day: {
    tick: { month: "short", day: "numeric", timeZone: "UTC" },
    title: { weekday: "short", month: "short", day: "numeric", timeZone: "UTC", timeZoneName: "short" },
  },
};

export function Bars({ series }: { series: Series }): ReactNode {
  const { step, groups, points } = series;
  return (
    <BarChart
      responsive
      width="100%"
      height="100%"
      data={points}
      margin={{ top: 8 }}
      barCategoryGap="16%"
      aria-label={`Spend by the ${step}. The arrow keys move between bars.`}
    >
      <CartesianGrid vertical={false} stroke="var(--color-line)" />
      <XAxis
        {...AXIS}
        dataKey="at"
        minTickGap={24}
        tickFormatter={(at: string) => new Date(at).toLocaleString(undefined, TIMES[step].tick)}
      />
      <YAxis {...AXIS} width="auto" tickFormatter={(usd: number) => formatMoney(usd).replace(/\.00$/, "")} />
      <Tooltip
        isAnimationActive={false}
        cursor={{ fill: "var(--color-subtle)", stroke: "none" }}
        content={({ label }) => <Breakdown series={series} point={points.find(({ at }) => at === label)} />}
      />
      {groups.map((_, index) => (
        <Bar
          // By rank, since Recharts stacks bars in the order in which they were mounted.
          key={index}
          dataKey={(point: Point) => point.costUsd[index]}
          stackId="spend"
          maxBarSize={56}
          isAnimationActive={false}
          fill="currentColor"
          className={COLOURS[index]}
        />
      ))}
    </BarChart>
  );
}

function Breakdown({ series, point }: { series: Series; point: Point | undefined }): ReactNode {
  if (!point) return null;
  const groups = series.groups.map((group, index) => ({ ...group, costUsd: point.costUsd[index] ?? 0 }));
  return (
    <div role="status" className="w-56 rounded-lg border bg-surface p-3 shadow-lg">
      <p className="mb-2 flex justify-between gap-2 border-b pb-2 text-[13px] font-medium">
        <span>{new Date(point.at).toLocaleString(undefined, TIMES[series.step].title)}</span>
        {formatMoney(point.costUsd.reduce((sum, usd) => sum + usd, 0))}
      </p>
      <Legend groups={groups} className="" />
    </div>
  );
}

import type { ReactNode } from "react";
import type { Column } from "../kit/table";
import { FilterValue, type OnFilter } from "./filter-value";
import { formatMs, type LoggedRequest, markedCostOf } from "./logged-request";
import { OutcomeBadge } from "./outcome-badge";

const DAY = new Intl.DateTimeFormat("en-US", { month: "short", day: "numeric" });
const CLOCK = new Intl.DateTimeFormat("en-US", { timeStyle: "medium", hourCycle: "h23" });
const COMPACT = new Intl.NumberFormat("en-US", { notation: "compact", maximumFractionDigits: 1 });

const ofAdmitted =
  (cell: (request: LoggedRequest) => string): Column<LoggedRequest>["cell"] =>
  (request) =>
    request.outcome === "refused" ? <span className="text-muted">–</span> : cell(request);

export function requestColumns(
  onOpen: (request: LoggedRequest) => void,
  onFilter: OnFilter,
): Column<LoggedRequest>[] {
  return [
    {
      header: "Time",
      className: "text-muted max-lg:order-4 max-lg:text-right max-lg:text-xs lg:w-34",
      cell: (request) => (
        <button
          type="button"
          title="Show details"
          onClick={() => onOpen(request)}
          // Stretched over the row, so that a tap anywhere on it opens the details.
          className="cursor-pointer whitespace-nowrap outline-none after:absolute after:inset-0 after:-outline-offset-2 after:outline-accent focus-visible:after:outline-2"
        >
          <span className="sr-only">Details of </span>
          {DAY.format(new Date(request.createdAt))} {CLOCK.format(new Date(request.createdAt))}
        </button>
      ),
    },
    {
      header: "Token",
      className: "font-medium max-lg:order-1 xl:w-[18%]",
      cell: (request) => <FilterValue request={request} name="tokenId" onFilter={onFilter} />,
    },
    {
      header: "Model",
      className: "font-mono text-xs max-lg:order-5 max-lg:col-span-2 max-lg:text-muted",
      cell: (request) => modelCell(request, onFilter),
    },
    {
      header: "Outcome",
      className: "max-lg:order-3 lg:w-48",
      cell: (request) => outcomeCell(request, onFilter),
    },
    {
      header: "In / out",
      className: "w-26 text-right whitespace-nowrap text-muted max-xl:hidden",
      cell: ofAdmitted(
        ({ inputTokens, outputTokens }) => `${COMPACT.format(inputTokens)} / ${COMPACT.format(outputTokens)}`,
      ),
    },
    {
      header: "Took",
      className: "w-18 text-right whitespace-nowrap text-muted max-xl:hidden",
      cell: ofAdmitted(({ durationMs }) => formatMs(durationMs)),
    },
    {
      header: "Cost",
      className: "text-right whitespace-nowrap max-lg:order-2 lg:w-26",
      cell: ofAdmitted(markedCostOf),
    },
  ];
}

function modelCell(request: LoggedRequest, onFilter: OnFilter): ReactNode {
  const model = <FilterValue request={request} name="model" onFilter={onFilter} />;
  if (!request.alias || request.alias === request.model) return model;
  return (
    <div className="flex items-center gap-1">
      <span className="max-w-[45%] shrink-0 text-muted">
        <FilterValue request={request} name="alias" onFilter={onFilter} />
      </span>
      <span className="text-muted">→</span>
      {model}
    </div>
  );
}

function outcomeCell(request: LoggedRequest, onFilter: OnFilter): ReactNode {
  return (
    <div className="flex items-center gap-1.5 text-xs">
      <OutcomeBadge request={request} />
      {request.count > 1 && <span className="font-medium">{request.count.toLocaleString("en-US")}×</span>}
      {request.cache === "hit" && <span className="text-muted">Cache hit</span>}
      {request.attempts.length > 1 && (
        <span className="shrink-0 text-muted">{request.attempts.length} attempts</span>
      )}
      {request.error && <FilterValue request={request} name="error" onFilter={onFilter} />}
    </div>
  );
}

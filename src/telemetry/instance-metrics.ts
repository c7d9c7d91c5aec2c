import { performance } from "node:perf_hooks";
import { toUsd } from "../pricing/money";
import type { Series } from "./counters";
import { counter, gauge, histogram, type Metric, type Sample } from "./exposition";
import { TOKEN_COUNTS, TOKEN_TYPES } from "./report";

/** What this process has seen of one workspace. */
export function workspaceMetrics(all: Series[], openRequests: number): Metric[] {
  const labelsOf = ({ provider, model }: Series): Sample["labels"] => ({ provider, model });
  const each = (samples: (series: Series) => [value: number, labels?: Sample["labels"]][]): Sample[] =>
    all.flatMap((series) =>
      samples(series)
        .filter(([value]) => value > 0)
        .map(([value, labels]) => ({ value, labels: { ...labelsOf(series), ...labels } })),
    );
  return [
    counter(
      "boltvault_requests_total",
      "Requests that ended, refusals included.",
      each(({ requests }) =>
        [...requests].flatMap(([error, statuses]) =>
          [...statuses].map(([status, count]): [number, Sample["labels"]] => [count, { status, error }]),
        ),
      ),
    ),
    counter(
      "boltvault_tokens_total",
      "Tokens charged. Input includes cache_read and cache_write, and output includes reasoning.",
      each((series) => TOKEN_COUNTS.map((count) => [series[count], { type: TOKEN_TYPES[count] }])),
    ),
    counter(
      "boltvault_cost_usd_total",
      "Dollars charged.",
      each(({ costNanos }) => [[toUsd(costNanos)]]),
    ),
    counter(
      "boltvault_unpriced_requests_total",
      "Calls whose cost is unknown, because the model has no price.",
      each(({ unpriced }) => [[unpriced]]),
    ),
    counter(
      "boltvault_failovers_total",
      "Attempts that failed and were followed by another, by the target that failed.",
      each(({ failovers }) => [...failovers].map(([error, count]) => [count, { error }])),
    ),
    counter(
      "boltvault_cache_requests_total",
      "Requests that tried the exact cache.",
      each(({ cache }) => Object.entries(cache).map(([result, count]) => [count, { result }])),
    ),
    histogram(
      "boltvault_request_duration_seconds",
      "From arrival to the end of the answer, for requests that called a provider.",
      all.map((series) => [labelsOf(series), series.duration]),
    ),
    histogram(
      "boltvault_time_to_first_token_seconds",
      "From arrival to a stream's first output.",
      all.map((series) => [labelsOf(series), series.firstToken]),
    ),
    gauge("boltvault_open_requests", "Requests that are admitted and not yet settled.", only(openRequests)),
  ];
}

/** Read when asked. prom-client's default set would leave a timer and a collection observer running. */
export function processMetrics(unidentifiedRequests: Series[]): Metric[] {
  const { user, system } = process.cpuUsage();
  const { rss, heapUsed } = process.memoryUsage();
  const unidentified = unidentifiedRequests.flatMap(({ requests }) =>
    [...requests].flatMap(([error, statuses]) =>
      [...statuses].map(([status, value]) => ({ value, labels: { status, error } })),
    ),
  );
  return [
    counter(
      "boltvault_unidentified_requests_total",
      "Requests that were refused before a token was recognised.",
      unidentified,
    ),
    counter("process_cpu_seconds_total", "User and system CPU time.", only((user + system) / 1e6)),
    gauge("process_resident_memory_bytes", "Resident memory.", only(rss)),
    gauge("process_start_time_seconds", "When the process began.", only(performance.timeOrigin / 1000)),
    gauge("nodejs_heap_size_used_bytes", "JavaScript heap in use.", only(heapUsed)),
    counter(
      "nodejs_eventloop_active_seconds_total",
      "Time that the event loop was busy.",
      only(performance.eventLoopUtilization().active / 1000),
    ),
  ];
}

function only(value: number): Sample[] {
  return [{ value, labels: {} }];
}

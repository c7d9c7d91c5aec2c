import { STATUS_CODES } from "node:http";
import { Histogram } from "./histogram";
import { OTHER_MODEL, type ProviderCall, type Report } from "./report";

/** Names that a provider has not served have a small allowance of their own, so made-up ones crowd out no real one. */
const MOST_MODELS = { served: 100, unserved: 20 };
/** A client that left, and Anthropic's "overloaded". */
const UNOFFICIAL_STATUSES = [499, 529];

/** What has been counted for one model at one provider. */
export class Series {
  /** By error code, which is empty for a success, and then by status. */
  readonly requests = new Map<string, Map<number, number>>();
  readonly failovers = new Map<string, number>();
  readonly cache = { hit: 0, miss: 0 };
  readonly duration = new Histogram();
  readonly firstToken = new Histogram();
  inputTokens = 0;
  outputTokens = 0;
  cacheReadTokens = 0;
  cacheWriteTokens = 0;
  reasoningTokens = 0;
  costNanos = 0;
  unpriced = 0;

  constructor(
    readonly provider: string,
    readonly model: string,
  ) {}
}

/** One workspace's counts since the process began. Plain numbers, because a labelled metric costs microseconds a call. */
export class Counters {
  readonly #byProvider = new Map<string, Map<string, Series>>();
  readonly #room = { ...MOST_MODELS };

  get series(): Series[] {
    return [...this.#byProvider.values()].flatMap((models) => [...models.values()]);
  }

  add({ provider, model, status, error = "", calls, cache, startedAt, endedAt }: Report): void {
    const last = calls.at(-1);
    for (const call of calls) this.#addCall(call, call !== last);

    const series = this.#find(provider, model, false);
    const statuses = series.requests.get(error) ?? new Map<number, number>();
    if (statuses.size === 0) series.requests.set(error, statuses);
    const known = status in STATUS_CODES || UNOFFICIAL_STATUSES.includes(status);
    increment(statuses, known ? status : status - (status % 100));
    if (cache) series.cache[cache]++;
    // Refusals and cache hits take no time, and would hide how slow a provider is.
    if (!last) return;
    series.duration.observe(endedAt - startedAt);
    if (last.firstTokenAt !== undefined) series.firstToken.observe(last.firstTokenAt - startedAt);
  }

  #addCall({ record, model }: ProviderCall, failedOver: boolean): void {
    const series = this.#find(
      record.provider,
      model,
      !record.error && (record.inputTokens > 0 || record.costNanos !== 0),
    );
    series.inputTokens += record.inputTokens;
    series.outputTokens += record.outputTokens;
    series.cacheReadTokens += record.cacheReadTokens;
    series.cacheWriteTokens += record.cacheWriteTokens;
    series.reasoningTokens += record.reasoningTokens;
    if (record.costNanos === null) series.unpriced++;
    else series.costNanos += record.costNanos;
    if (failedOver) increment(series.failovers, record.error ?? "");
  }

  #find(provider: string, model: string, served: boolean): Series {
    const models = this.#byProvider.get(provider) ?? new Map<string, Series>();
    const found = models.get(model);
    if (found) return found;
    if (model !== "" && model !== OTHER_MODEL) {
      const allowance = served ? "served" : "unserved";
      if (this.#room[allowance] === 0) return this.#find(provider, OTHER_MODEL, false);
      this.#room[allowance]--;
    }
    const series = new Series(provider, model);
    this.#byProvider.set(provider, models.set(model, series));
    return series;
  }
}

function increment<Key>(counts: Map<Key, number>, key: Key): void {
  counts.set(key, (counts.get(key) ?? 0) + 1);
}

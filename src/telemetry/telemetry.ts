import type { Writable } from "node:stream";
import type { DestinationStream, Logger } from "pino";
import { within } from "../within";
import { Counters } from "./counters";
import { LogOutput } from "./log-output";
import type { Report } from "./report";
import { requestLine } from "./request-line";
import type { Tracing } from "./tracing";

/** Anyone can send requests with no token, so only this many a minute get a line and a span. */
const UNIDENTIFIED_A_MINUTE = 20;

interface Outlets {
  createLog(destination: DestinationStream): Logger;
  stream: Writable;
  tracing: Tracing | undefined;
}

/** Turns each request that ends into counts, a log line and spans. */
export class Telemetry {
  /** Of requests that belong to no workspace. */
  readonly unidentified = new Counters();
  readonly #workspaces = new Map<string, Counters>();
  readonly #log: Logger;
  readonly #output: LogOutput;
  readonly #requestLog: Logger;
  readonly #tracing: Tracing | undefined;
  #minute: { seen: number; timer: NodeJS.Timeout } | undefined;

  constructor({ createLog, stream, tracing }: Outlets) {
    this.#log = createLog(stream);
    this.#output = new LogOutput(stream, (count) =>
      this.#log.warn({ count }, "Request lines were dropped, because nothing was reading the log."),
    );
    this.#requestLog = createLog(this.#output);
    this.#tracing = tracing;
  }

  countersOf(workspaceId: string): Counters {
    const found = this.#workspaces.get(workspaceId);
    if (found) return found;
    const counters = new Counters();
    this.#workspaces.set(workspaceId, counters);
    return counters;
  }

  /** Never throws, and waits for nothing. */
  report(report: Report): void {
    try {
      const { workspaceId } = report;
      (workspaceId ? this.countersOf(workspaceId) : this.unidentified).add(report);
      if (!workspaceId && !this.#hasRoomForUnidentified()) return;
      const traceId = this.#tracing?.record(report);
      if (!this.#requestLog.isLevelEnabled("info")) return;
      this.#requestLog.info(requestLine(report, traceId), "A request ended.");
    } catch (err) {
      this.#log.error({ err, requestId: report.id }, "Could not report a request.");
    }
  }

  /** For a process that is about to be frozen or to exit. Never throws. */
  async flush(waitMs = 10_000): Promise<void> {
    await within(waitMs, Promise.all([this.#output.flush(), this.#tracing?.flush()]));
  }

  async close(): Promise<void> {
    this.#endMinute();
    await this.flush(2000);
  }

  #hasRoomForUnidentified(): boolean {
    this.#minute ??= { seen: 0, timer: setTimeout(() => this.#endMinute(), 60_000).unref() };
    return ++this.#minute.seen <= UNIDENTIFIED_A_MINUTE;
  }

  #endMinute(): void {
    const count = (this.#minute?.seen ?? 0) - UNIDENTIFIED_A_MINUTE;
    clearTimeout(this.#minute?.timer);
    this.#minute = undefined;
    if (count > 0)
      this.#log.warn({ count }, "More requests with no known token were refused, and not logged.");
  }
}

import { toUsd } from "../pricing/money";
import type { Report } from "./report";

/** The fields of a request's log line. Tokens and cost are those of all its attempts. */
export function requestLine(report: Report, traceId: string | undefined): object {
  const { calls, startedAt } = report;
  const last = calls.at(-1);
  let inputTokens = 0;
  let outputTokens = 0;
  let costNanos = 0;
  for (const { record } of calls) {
    inputTokens += record.inputTokens;
    outputTokens += record.outputTokens;
    costNanos += record.costNanos ?? 0;
  }
  return {
    requestId: report.id,
    traceId,
    workspaceId: report.workspaceId,
    tokenId: report.tokenId,
    ip: report.address,
    action: report.action,
    provider: report.provider || undefined,
    model: report.model || undefined,
    alias: report.alias,
    cache: report.cache,
    status: report.status,
    error: report.error,
    attempts: calls.length,
    inputTokens,
    outputTokens,
    costUsd: last?.record.costNanos === null ? null : toUsd(costNanos),
    firstTokenMs: last?.firstTokenAt && last.firstTokenAt - startedAt,
    durationMs: report.endedAt - startedAt,
  };
}

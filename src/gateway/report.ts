import type { RequestRecord } from "../db/schema";
import { type ProviderCall, reportableModel } from "../telemetry/report";
import type { Endpoint } from "./endpoint";
import type { Flight } from "./flight";
import type { Plan } from "./plan";
import type { Visit } from "./visit";

type Ended = Pick<RequestRecord, "status" | "error" | "alias" | "cache">;

/** Keeps an attempt for the request's report, if it went as far as calling the provider. */
export function noteAttempt(flight: Flight, record: RequestRecord, endedAt: number): void {
  if (!flight.sent) return;
  const { visit, plan, ticket } = flight;
  const { payload } = plan;
  const generation = payload.kind === "generate" ? payload.exchange : undefined;
  const call: ProviderCall = {
    record,
    operation: operationOf(plan),
    model: reportableModel(plan.model),
    answeringModel: reportableModel(generation?.reading.model) || undefined,
    outputLimit: ticket.loweredLimit ?? generation?.demand.outputLimit,
    startedAt: flight.admittedAt,
    firstTokenAt: flight.firstTokenAt,
    endedAt,
  };
  visit.calls.push(call);
}

/** Reports a request with its last attempt. `secureSettlement` has arranged for the flush. */
export function reportSettled(flight: Flight, record: RequestRecord, now: number): void {
  noteAttempt(flight, record, now);
  report(flight.visit, flight.plan.endpoint, record, now);
}

/** Reports a request that was refused, or that the gateway answered by itself. */
export function reportUnsettled(
  visit: Visit,
  endpoint: Endpoint | undefined,
  { status, code }: { status: number; code?: string },
): void {
  report(visit, endpoint, { status, error: code ?? null }, Date.now());
  visit.waitUntil?.(visit.runtime.telemetry.flush());
}

export function report(visit: Visit, endpoint: Endpoint | undefined, ended: Ended, endedAt: number): void {
  if (visit.reported) return;
  visit.reported = true;
  const { caller, calls, request, runtime } = visit;
  // After a failover that found no other target, the request belongs to the last one that was called.
  const last = ended.error ? calls.at(-1) : undefined;
  runtime.telemetry.report({
    id: visit.id,
    workspaceId: caller?.workspaceId,
    tokenId: caller?.id,
    address: visit.address,
    method: request.method,
    action: endpoint?.action,
    wire: endpoint?.wire,
    provider: last?.record.provider ?? visit.headers["x-boltvault-provider"] ?? "",
    model: last?.model ?? reportableModel(visit.model),
    alias: ended.alias ?? undefined,
    cache: ended.cache ?? undefined,
    status: ended.status,
    error: ended.error ?? undefined,
    calls,
    traceparent: (runtime.settings.traceProtocol && request.headers.get("traceparent")) ?? undefined,
    startedAt: visit.startedAt,
    endedAt,
  });
}

function operationOf({ endpoint, wire }: Plan): string {
  if (endpoint.action === "generate") return wire === "gemini" ? "generate_content" : "chat";
  return endpoint.action === "embed" ? "embeddings" : (endpoint.media?.kind ?? endpoint.action);
}

import { defaultTextMapGetter, ROOT_CONTEXT, SpanKind, SpanStatusCode, trace } from "@opentelemetry/api";
import { W3CTraceContextPropagator } from "@opentelemetry/core";
import {
  defaultResource,
  detectResources,
  envDetector,
  resourceFromAttributes,
} from "@opentelemetry/resources";
import { BasicTracerProvider, BatchSpanProcessor, type SpanExporter } from "@opentelemetry/sdk-trace-base";
import type { Logger } from "pino";
import { version } from "../../package.json";
import type { Report } from "./report";
import { callAttributes, requestAttributes } from "./span-attributes";

export type TraceProtocol = "http/protobuf" | "http/json";

export interface Tracing {
  /** Gives the trace's id, unless the sampler left it out. */
  record(report: Report): string | undefined;
  /** Never throws. */
  flush(): Promise<void>;
}

/**
 * Spans are made once a request has ended, from its times, so that no context has to follow it. Nothing is
 * registered globally: Next.js would add spans of its own, which hold URLs and so `?key=`.
 * The SDK reads the other OTEL_ variables itself.
 */
export async function startTracing(protocol: TraceProtocol, log: Logger): Promise<Tracing> {
  const { OTLPTraceExporter } = await (protocol === "http/json"
    ? import("@opentelemetry/exporter-trace-otlp-http")
    : import("@opentelemetry/exporter-trace-otlp-proto"));
  const exporter = new OTLPTraceExporter();
  const provider = new BasicTracerProvider({
    resource: defaultResource()
      .merge(resourceFromAttributes({ "service.name": "boltvault", "service.version": version }))
      .merge(detectResources({ detectors: [envDetector] })),
    spanProcessors: [new BatchSpanProcessor(warningOfFailure(exporter, log))],
  });
  const tracer = provider.getTracer("boltvault", version);
  const propagator = new W3CTraceContextPropagator();

  return {
    record(report) {
      const caller = propagator.extract(
        ROOT_CONTEXT,
        { traceparent: report.traceparent },
        defaultTextMapGetter,
      );
      const request = tracer.startSpan(
        `boltvault ${report.action ?? "request"}`,
        { kind: SpanKind.SERVER, startTime: report.startedAt, attributes: requestAttributes(report) },
        caller,
      );
      if (!request.isRecording()) return undefined;
      for (const call of report.calls) {
        const span = tracer.startSpan(
          `${call.operation} ${call.model}`.trimEnd(),
          { kind: SpanKind.CLIENT, startTime: call.startedAt, attributes: callAttributes(call, report.id) },
          trace.setSpan(caller, request),
        );
        if (call.record.error) span.setStatus({ code: SpanStatusCode.ERROR });
        span.end(call.endedAt);
      }
      if (report.status >= 500) request.setStatus({ code: SpanStatusCode.ERROR });
      request.end(report.endedAt);
      return request.spanContext().traceId;
    },
    async flush() {
      // The second waits for batches that were on their way already.
      await Promise.allSettled([provider.forceFlush(), exporter.forceFlush()]);
    },
  };
}

/** The SDK drops spans without a word. This says so, once for each outage. */
function warningOfFailure(exporter: SpanExporter, log: Logger): SpanExporter {
  let failing = false;
  return {
    export: (spans, done) =>
      exporter.export(spans, (result) => {
        const { error: err } = result;
        if (err && !failing)
          log.warn({ err }, "Could not export spans. They are dropped until it works again.");
        failing = err !== undefined;
        done(result);
      }),
    shutdown: () => exporter.shutdown(),
  };
}

import { z } from "zod";
import { type Context, requirePermission } from "../control/context";
import { OWNER_WORKSPACE } from "../db/workspaces";
import { Gateway } from "../gateway/gateway";
import { deploymentMetrics } from "../telemetry/deployment-metrics";
import { expose, type Metric } from "../telemetry/exposition";
import { processMetrics, workspaceMetrics } from "../telemetry/instance-metrics";
import { parseInput } from "./input";

export const METRIC_SCOPES = ["instance", "deployment"] as const;

const metricsQuery = z.strictObject({ scope: z.enum(METRIC_SCOPES).default("instance") });

/** `GET /metrics`. It is not a procedure, because Prometheus reads text. */
export async function metrics(context: Context, query: URLSearchParams): Promise<Response> {
  requirePermission(context, "oversee");
  const { scope } = parseInput(metricsQuery, Object.fromEntries(query));
  const { text, contentType } = await expose(
    scope === "instance"
      ? instanceMetrics(context)
      : await deploymentMetrics(context.runtime.db, context.workspaceId),
  );
  return new Response(text, { headers: { "content-type": contentType, "cache-control": "no-store" } });
}

function instanceMetrics({ runtime, workspaceId }: Context): Metric[] {
  const { telemetry } = runtime;
  const open = Gateway.of(runtime).openRequests(workspaceId);
  return [
    ...workspaceMetrics(telemetry.countersOf(workspaceId).series, open),
    // The load on the process would tell one workspace about the others.
    ...(workspaceId === OWNER_WORKSPACE ? processMetrics(telemetry.unidentified.series) : []),
  ];
}

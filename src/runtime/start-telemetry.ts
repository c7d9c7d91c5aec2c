import type { Logger } from "pino";
import { Telemetry } from "../telemetry/telemetry";
import { createLog } from "./log";
import type { Settings } from "./settings";

export async function startTelemetry({ logLevel, traceProtocol }: Settings, log: Logger): Promise<Telemetry> {
  return new Telemetry({
    createLog: (destination) => createLog(logLevel, destination),
    stream: process.stdout,
    tracing: traceProtocol && (await (await import("../telemetry/tracing")).startTracing(traceProtocol, log)),
  });
}

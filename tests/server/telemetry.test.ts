import { Writable } from "node:stream";
import { expect, onTestFinished, test } from "vitest";
import { readSettings } from "../../src/runtime/settings";
import { LogOutput } from "../../src/telemetry/log-output";
import { startInstance } from "../support/instance";
import { logLines, startCollector, total } from "../support/telemetry";
import { gate, gatewayClient, outcome } from "../support/world";

async function start(answer, env = {}) {
  const collector = await startCollector(answer);
  const server = await startInstance({
    OTEL_EXPORTER_OTLP_TRACES_ENDPOINT: `${collector.url}/spans`,
    ...env,
  });
  onTestFinished(async () => {
    await server.stop("SIGKILL");
    collector.close();
  });
  const ask = (token) => gatewayClient(server.url).call(token, "/api/v1/budget");
  return { collector, server, ask };
}

test("a flood of unknown tokens is counted but hardly logged, and a shutdown loses nothing", async () => {
  const { collector, server, ask } = await start(undefined, { OTEL_BSP_SCHEDULE_DELAY: "600000" });
  await Promise.all(Array.from({ length: 50 }, () => outcome(ask({ token: "bvt_unknown" }))));
  const text = await (await server.send("GET", "/metrics")).text();
  expect(total(text, "boltvault_unidentified_requests_total", { error: "invalid_token" })).toBe(50);

  const id = (await ask(await server.makeToken())).headers.get("x-boltvault-request-id");
  expect(await server.stop()).toBe(0);
  const lines = logLines(server);
  expect(lines.filter(({ error }) => error === "invalid_token")).toHaveLength(20);
  expect(lines).toContainEqual(expect.objectContaining({ level: "warn", count: 30 }));
  expect(lines).toContainEqual(expect.objectContaining({ requestId: id }));
  expect(collector.exports).toMatchObject([
    { path: "/spans", headers: { "content-type": "application/x-protobuf" } },
  ]);
  expect(collector.exports[0].body.includes(id)).toBe(true);
});

test("a collector that hangs and then fails holds up no request, and is warned of", async () => {
  const { hold, open } = gate();
  const env = { OTEL_BSP_SCHEDULE_DELAY: "1", LOG_LEVEL: "warn" };
  const { collector, server, ask } = await start(() => hold.then(() => 500), env);
  const token = await server.makeToken();
  expect(await outcome(ask(token))).toBe("200");
  await expect.poll(() => collector.exports).toHaveLength(1);
  expect(await outcome(ask(token))).toBe("200");
  open();
  expect(await server.stop()).toBe(0);
  expect(logLines(server).map(({ msg }) => msg)).toEqual([expect.stringContaining("Could not export spans")]);
});

test("lines that nobody reads are dropped past a bound, and counted", async () => {
  const { hold, open } = gate();
  const stream = new Writable({ write: (_chunk, _encoding, done) => void hold.then(() => done()) });
  const losses = [];
  const output = new LogOutput(stream, (count) => losses.push(count));
  for (let line = 0; line < 12; line++) output.write(`${"x".repeat(1024 * 1024)}\n`);
  open();
  await expect.poll(() => stream.writableLength).toBe(0);
  await output.flush();
  expect(losses).toEqual([4]);
});

test("gRPC is refused by name, but only when tracing is on", () => {
  const grpc = { OTEL_EXPORTER_OTLP_PROTOCOL: "grpc" };
  const on = { ...grpc, OTEL_EXPORTER_OTLP_ENDPOINT: "http://127.0.0.1:4317" };
  expect(() => readSettings(on)).toThrow("OTEL_EXPORTER_OTLP_PROTOCOL must be http/protobuf or http/json");
  for (const env of [grpc, { ...on, OTEL_SDK_DISABLED: "true" }, { ...on, OTEL_TRACES_EXPORTER: "none" }])
    expect(readSettings(env).traceProtocol).toBeUndefined();
  expect(() => readSettings({ LOG_LEVEL: "loud" })).toThrow("LOG_LEVEL must be");
});

// What reporting one request costs. The lines go to stdout: `npx tsx bench/telemetry.ts | cat > /dev/null`.
import { setImmediate as nextTurn } from "node:timers/promises";
import { reportSettled } from "../src/gateway/report";
import { createLog } from "../src/runtime/log";
import { readSettings } from "../src/runtime/settings";
import { startTelemetry } from "../src/runtime/start-telemetry";

const [ROUNDS, TURNS, REQUESTS_A_TURN] = [5, 1000, 30];
const model = "gpt-4o-mini";
const request = new Request("http://localhost/v1/chat/completions", { method: "POST" });
const caller = { id: "tok_0123456789abcdefghijklmnop", workspaceId: "ws_owner" };
const headers = { "x-boltvault-provider": "openai" };
const plan = {
  model,
  wire: "chat",
  endpoint: { action: "generate", wire: "chat" },
  payload: { kind: "generate", exchange: { reading: { model }, demand: {} } },
};
const record = {
  provider: "openai",
  status: 200,
  error: null,
  inputTokens: 12,
  outputTokens: 20,
  cacheReadTokens: 0,
  cacheWriteTokens: 0,
  reasoningTokens: 0,
  costNanos: 13_800,
};

function reportOne(runtime, number) {
  const now = Date.now();
  const id = `req_0123456789abcdefghij${number}`;
  const address = "127.0.0.1";
  const visit = {
    id,
    address,
    caller,
    request,
    headers,
    model,
    runtime,
    calls: [],
    reported: false,
    startedAt: now - 9,
  };
  reportSettled({ visit, plan, ticket: {}, sent: true, admittedAt: now - 8 }, record, now);
}

for (const LOG_LEVEL of ["warn", "info"]) {
  const settings = readSettings({ LOG_LEVEL });
  const runtime = { settings, telemetry: await startTelemetry(settings, createLog()) };
  const rounds = [];
  while (rounds.length < ROUNDS) {
    const before = process.cpuUsage();
    for (let turn = 0; turn < TURNS; turn++) {
      for (let number = 0; number < REQUESTS_A_TURN; number++) reportOne(runtime, number);
      await nextTurn();
    }
    await runtime.telemetry.flush();
    const { user, system } = process.cpuUsage(before);
    rounds.push((user + system) / (TURNS * REQUESTS_A_TURN));
  }
  const median = rounds.sort((one, other) => one - other)[Math.floor(ROUNDS / 2)];
  console.error(`LOG_LEVEL=${LOG_LEVEL}: ${median.toFixed(1)} µs of CPU a request`);
}

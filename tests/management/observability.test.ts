import { afterAll, expect, test } from "vitest";
import { SECRET } from "../support/admin";
import { providerError } from "../support/faults";
import { logLines, startCollector, total } from "../support/telemetry";
import { errorMessage, gate, outcome, useWorld } from "../support/world";

const collector = await startCollector();
const world = useWorld({
  OTEL_EXPORTER_OTLP_ENDPOINT: collector.url,
  OTEL_EXPORTER_OTLP_PROTOCOL: "http/json",
  OTEL_EXPORTER_OTLP_HEADERS: "x-team=blue",
  OTEL_SERVICE_NAME: "firewall",
  OTEL_BSP_SCHEDULE_DELAY: "20",
});
afterAll(() => collector.close());

const scrape = async (query = "") => (await world.send("GET", `/metrics${query}`)).text();

/** A request's one log line, and its spans in the order in which they ended. */
async function traces(pending) {
  const reply = await pending;
  await reply.text();
  const id = reply.headers.get("x-boltvault-request-id");
  const spans = () => collector.spans().filter(({ attributes }) => attributes["boltvault.request.id"] === id);
  const lines = () => logLines(world).filter(({ requestId }) => requestId === id);
  await expect.poll(() => spans().at(-1)?.name).toMatch(/^boltvault /);
  await expect.poll(lines).toHaveLength(1);
  return { reply, spans: spans(), line: lines()[0] };
}

test("a request is counted, traced under its caller's span and logged", async () => {
  const token = await world.makeToken();
  const [traceId, parentSpanId] = ["ab".repeat(16), "cd".repeat(8)];
  world.provider.next({ inputTokens: 100, cacheReadTokens: 40, outputTokens: 7 });
  const headers = { traceparent: `00-${traceId}-${parentSpanId}-01` };
  const { reply, spans, line } = await traces(world.chat(token, { max_tokens: 50 }, { headers }));
  const costUsd = Number(reply.headers.get("x-boltvault-cost"));
  const target = { provider: "openai", model: "gpt-4o-mini" };

  expect(line).toMatchObject({
    ...target,
    traceId,
    tokenId: token.id,
    status: 200,
    inputTokens: 100,
    costUsd,
  });
  expect(spans).toMatchObject([
    {
      name: "chat gpt-4o-mini",
      traceId,
      parentSpanId: spans[1].spanId,
      attributes: {
        "gen_ai.operation.name": "chat",
        "gen_ai.provider.name": "openai",
        "gen_ai.request.max_tokens": 50,
        "gen_ai.usage.input_tokens": 100,
        "gen_ai.usage.cache_read.input_tokens": 40,
        "gen_ai.usage.output_tokens": 7,
      },
    },
    { name: "boltvault generate", traceId, parentSpanId, resource: { "service.name": "firewall" } },
  ]);
  expect(Math.abs(Number(spans[0].startTimeUnixNano) / 1e6 - Date.now())).toBeLessThan(600_000);
  expect(collector.exports[0]).toMatchObject({ path: "/v1/traces", headers: { "x-team": "blue" } });

  const text = await scrape();
  expect(total(text, "boltvault_requests_total", { ...target, status: 200, error: "" })).toBe(1);
  expect(total(text, "boltvault_tokens_total", { ...target, type: "cache_read" })).toBe(40);
  expect(total(text, "boltvault_cost_usd_total", target)).toBe(costUsd);
  expect(total(text, "boltvault_request_duration_seconds_bucket", { ...target, le: "+Inf" })).toBe(1);
  expect(total(text, "process_resident_memory_bytes")).toBeGreaterThan(0);
  expect(text).not.toContain(token.id);
  await expect
    .poll(async () => total(await scrape("?scope=deployment"), "boltvault_recorded_cost_usd_total"))
    .toBe(costUsd);
});

test("a stream is open until it ends, and has a time to its first token", async () => {
  const { hold, open } = gate();
  world.provider.next({ hold });
  const stream = await world.openStream(await world.makeToken());
  expect(total(await scrape(), "boltvault_open_requests")).toBe(1);
  open();
  await stream.ended;
  await expect.poll(async () => total(await scrape(), "boltvault_open_requests")).toBe(0);
  expect(total(await scrape(), "boltvault_time_to_first_token_seconds_count")).toBe(1);
  await expect
    .poll(() => collector.spans().find(({ attributes }) => attributes["gen_ai.request.stream"])?.attributes)
    .toHaveProperty(["gen_ai.response.time_to_first_chunk"]);
});

test("a failover is one request with a span for each attempt", async () => {
  const targets = [{ model: "claude-haiku-4-5" }, { model: "gemini-2.5-flash" }];
  await world.admin("POST", "/aliases", { name: "pair", strategy: "in_order", targets });
  world.provider.next(providerError(503, "Busy."));
  const { spans, line } = await traces(world.chat(await world.makeToken(), { model: "pair" }));

  expect(line).toMatchObject({ alias: "pair", provider: "google", attempts: 2, status: 200 });
  expect(spans.map(({ name, status }) => [name, status.code])).toEqual([
    ["chat claude-haiku-4-5", 2],
    ["generate_content gemini-2.5-flash", 0],
    ["boltvault generate", 0],
  ]);
  const text = await scrape();
  expect(total(text, "boltvault_failovers_total", { provider: "anthropic" })).toBe(1);
  expect(total(text, "boltvault_requests_total", { provider: "anthropic" })).toBe(0);
});

test("refusals, cache hits and the gateway's own answers are reported, with no provider's span", async () => {
  const token = await world.makeToken({ models: ["gpt-4o-mini"], cacheSeconds: 60 });
  const refused = await traces(world.chat(token, { model: "gpt-4o" }));
  expect(refused.line).toMatchObject({ status: 403, error: "model_not_allowed", attempts: 0 });
  expect(refused.spans).toMatchObject([{ attributes: { "boltvault.error": "model_not_allowed" } }]);

  await traces(world.chat(token, { temperature: 0 }));
  const hit = await traces(world.chat(token, { temperature: 0 }));
  expect(hit.spans).toMatchObject([{ attributes: { "boltvault.cache": "hit" } }]);
  expect((await traces(world.call(token, "/api/v1/budget"))).line.action).toBe("budget");

  const text = await scrape();
  expect(total(text, "boltvault_requests_total", { status: 403, error: "model_not_allowed" })).toBe(1);
  for (const result of ["hit", "miss"])
    expect(total(text, "boltvault_cache_requests_total", { result })).toBe(1);
});

test("no prompt, key or token is in metrics, spans or logs", async () => {
  const token = await world.makeToken();
  const prompt = "marked-prompt-7f3a";
  const echo = providerError(400, `Cannot answer "${prompt}" with the key ${SECRET}.`);
  world.provider.next(echo, { text: prompt });
  const gemini = () =>
    fetch(`${world.url}/api/v1beta/models/gemini-2.5-flash:generateContent?key=${token.token}`, {
      method: "POST",
      body: JSON.stringify({ contents: [{ parts: [{ text: prompt }] }] }),
    });
  expect((await traces(gemini())).line).toMatchObject({ status: 400, attempts: 1 });
  expect((await traces(gemini())).line.status).toBe(200);
  for (const model of [token.token, SECRET, `say ${prompt}`]) await traces(world.chat(token, { model }));
  await traces(world.call(token, `/api/v1/${token.token}`));

  const exported = collector.exports.map(({ body }) => body);
  const all = [await scrape(), await scrape("?scope=deployment"), ...exported, world.output()].join();
  for (const secret of [prompt, SECRET, token.token, world.adminKey]) expect(all).not.toContain(secret);
});

test("made-up model names add few labels, and leave room for real ones", async () => {
  const token = await world.makeToken({ models: ["gpt-4.1"] });
  const names = Array.from({ length: 30 }, (_, index) => `openai/made-up-${index}`);
  await Promise.all(names.map((model) => outcome(world.chat(token, { model }))));
  await outcome(world.chat(token, { model: "gpt-4.1" }));

  const text = await scrape();
  const named = new Set(text.match(/made-up-\d+/g)).size;
  expect(named).toBeLessThanOrEqual(20);
  expect(total(text, "boltvault_requests_total", { model: "other", status: 403 })).toBeGreaterThanOrEqual(
    30 - named,
  );
  expect(total(text, "boltvault_requests_total", { model: "gpt-4.1", status: 200 })).toBe(1);
});

test("an agent's token cannot scrape, and a wrong scope is named", async () => {
  expect(await outcome(world.call(await world.makeToken(), "/api/admin/metrics"))).toBe("401 unauthorized");
  expect(await errorMessage(world.send("GET", "/metrics?scope=all"))).toContain("scope");
});

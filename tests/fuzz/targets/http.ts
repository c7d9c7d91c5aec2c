/**
 * No call here makes or changes a key, a webhook or an MCP server, so the instance knows no address but the
 * simulators'. Vertex is left out, since its signer would call Google.
 */

import assert from "node:assert/strict";
import { once } from "node:events";
import { request } from "node:http";
import { join } from "node:path";
import { text as readText } from "node:stream/consumers";
import { gzipSync } from "node:zlib";
import { Refusal } from "../../../src/errors";
import { scratchFolder, startInstance } from "../../support/instance";
import { MCP_SECRET, startMcpServer } from "../../support/mcp-server";
import { startProvider } from "../../support/provider";
import { serve } from "../../support/provider/serve";
import { HELLO, WIRES } from "../../wire/harness";
import {
  ALIAS,
  AUDIO,
  BLUEPRINT,
  FORM_TYPE,
  form,
  LIMITS,
  MCP_CALLS,
  MCP_EVENTS,
  MEDIA_BODY,
  RECORDED,
  rpc,
} from "../corpus";
import type { Case } from "../loop";
import { mutateBody, mutateBytes, mutateEvents, mutateJson, mutateText } from "../mutate";
import type { Random } from "../random";

const CHAT = { model: "gpt-4o-mini", messages: [HELLO], max_tokens: 50 };
const CLAUDE = { ...CHAT, model: "claude-haiku-4-5" };
const GEMINI = { contents: [{ parts: [{ text: "Hello" }] }] };
const EMBED = { model: "text-embedding-3-small", input: "Hello" };
const MODELS = { chat: CHAT.model, responses: "gpt-5.4", messages: CLAUDE.model, gemini: "gemini-2.5-flash" };
const PATHS = {
  chat: "v1/chat/completions",
  responses: "v1/responses",
  messages: "v1/messages",
  gemini: `v1beta/models/${MODELS.gemini}:generateContent`,
};

/** Each is a path under `/api/`, with a body unless it is a GET. */
const ROUTES: [string, object?][] = [
  [PATHS.chat, CHAT],
  [PATHS.responses, { model: CHAT.model, input: "Hello", previous_response_id: null, store: true }],
  [PATHS.messages, CLAUDE],
  [PATHS.gemini, GEMINI],
  ["v1/messages/count_tokens", CLAUDE],
  ["v1/embeddings", EMBED],
  ["v1/images/generations", MEDIA_BODY],
  ["v1/audio/speech", { model: "tts-1", input: "Hello", voice: "alloy" }],
  ["v1/models/gpt-4o"],
  ["v1/responses/resp_1"],
  ["v1/budget"],
  ["v1/tokens?limit=2&cursor=a"],
  ["proxy/openai/v1/chat/completions?a=b", CHAT],
  ["proxy/openai/v1/models/gpt-4o?limit=1"],
  ["proxy/anthropic/v1/messages?beta=true", CLAUDE],
  ["proxy/google/v1beta/models/gemini-2.5-flash:streamGenerateContent?alt=sse", GEMINI],
  ["proxy/google/v1beta/models/gemini-2.5-flash?pageSize=1"],
  ["proxy/azure/openai/deployments/gpt-4o/chat/completions?api-version=1", CHAT],
  ["proxy/bedrock/model/amazon.titan-embed-text-v2:0/invoke", { inputText: "Hello" }],
];

/** The passthrough table of docs/gateway.md, and the clouds' routes. */
const DOCUMENTED = [
  /^POST (\/openai)?\/v1\/(chat\/completions|responses(\/input_tokens)?|embeddings|messages(\/count_tokens)?)$/,
  /^POST (\/openai)?\/v1\/(audio\/(speech|transcriptions|translations)|images\/(generations|edits))$/,
  /^POST \/v1(beta|alpha)?\/models\/[^/]+:((streamG|g)enerateContent|countTokens|embedContent|batchEmbedContents|predict)$/,
  /^POST \/model\/[^/]+\/(invoke|converse|converse-stream|count-tokens)$/,
  /^GET (\/openai)?\/v1(beta|alpha)?\/models(\/\w[^/]*)?$/,
];

const HEADERS = {
  "user-agent": "agent/1.0",
  "content-type": FORM_TYPE,
  "content-encoding": "gzip",
  "cache-control": "max-age=60",
  "anthropic-beta": "a-2025-01-01,b",
  "x-forwarded-for": "203.0.113.7",
  "x-api-key": "bvt_a",
  "mcp-session-id": "v1.a.b",
  "last-event-id": "v1.a.b",
  origin: "https://example.com",
  cookie: "boltvault_session=a.b.c",
  traceparent: `00-${"a".repeat(32)}-${"b".repeat(16)}-01`,
};

const provider = await startProvider({
  // The simulator is not made for such bodies, and a 500 of its own would be relayed.
  front: (seen, reply, account) =>
    serve(seen, reply, account).catch(() => reply.send(400, { error: "Unreadable." })),
});
const mcp = await startMcpServer();
const instance = await startInstance({
  DATA_DIR: join(scratchFolder(), "data"),
  NODE_OPTIONS: "--max-old-space-size=512",
});
const { admin, adminKey } = instance;
await admin("PATCH", "/workspace", { limits: { rpm: null } });
for (const name of ["openai", "anthropic", "google", "azure", "bedrock"])
  await instance.addKey(name, provider, name === "openai" ? {} : { baseUrl: provider.url });
await admin("POST", "/mcp-servers", { name: "notes", url: `${mcp.url}/raw`, secret: MCP_SECRET });
const limits = { rpm: null, delegate: true, mcpServers: [{ name: "notes", tools: ["read_*"] }] };
const tokens = [
  await instance.makeToken(limits),
  await instance.makeToken({ ...limits, cacheSeconds: 1, budgets: [{ usd: 1e6, period: "total" }] }),
];
const watched = await instance.makeToken({ rpm: null, loopRepeats: 3 });
const spare = await instance.makeToken();

const TOKEN = { name: "a", limits: { ...LIMITS, ips: ["192.0.2.0/24"] }, expiresAt: "2999-01-01T00:00:00Z" };
const AGENT = {
  name: "a",
  description: "b",
  wire: "chat",
  snippet: "KEY={{token}}",
  model: "m",
  limits: LIMITS,
};
const WRITES: [string, string, object][] = [
  ["POST", "tokens", TOKEN],
  ["PATCH", `tokens/${spare.id}`, TOKEN],
  ["PUT", "prices", { provider: "openai", model: "m", inputPerMillion: 1, outputPerMillion: 2, perImage: 1 }],
  ["POST", "aliases", ALIAS],
  ["POST", "agents", AGENT],
  ["POST", "agents/codex/reviews", { rating: 4, comment: "Fine." }],
  ["POST", "blueprints", { document: BLUEPRINT }],
  ["POST", "blueprints/import", { text: JSON.stringify(BLUEPRINT) }],
  ["POST", "invites", { name: "guest", role: "member" }],
  ["POST", "management-keys", { name: "script" }],
  ["POST", "cache/purge", { tokenId: spare.id }],
];
const { paths } = await admin("GET", "/openapi.json");
const READS = Object.entries(paths).filter(([, { get }]) => get);
const QUERY_VALUES = [
  "1",
  "7d",
  "true",
  "model",
  "gpt-4o",
  "2026-01-01T00:00:00Z",
  "0000-01-01T00:00:00Z",
  spare.id,
];

/** What Node's client will put on the wire. */
const sendable = (text: string) =>
  Buffer.from(text)
    .toString("latin1")
    .replace(/[^ -~\x80-\xff]/g, escape);
const segment = (random: Random, text: string) =>
  encodeURIComponent(mutateText(random, text, 1000).toWellFormed());

function call(key: string, path: string, body?: string | Buffer, { method, headers, before } = {}) {
  const options = {
    method: method ?? (body === undefined ? "GET" : "POST"),
    path: `/api/${sendable(path).replaceAll(" ", "%20")}`,
    headers: {
      authorization: `Bearer ${key}`,
      accept: "application/json, text/event-stream",
      "content-type": "application/json",
      ...headers,
    },
  };
  const run = async () => {
    provider.reset();
    mcp.raw = (response) => response.writeHead(200, { "content-type": "text/event-stream" }).end(MCP_EVENTS);
    before?.();
    const sent = request(instance.url, options).on("error", () => {});
    const [response] = await once(sent.end(body), "response");
    const text = await readText(response);
    for (const seen of provider.requests) {
      const line = `${seen.method} ${new URL(seen.path, provider.url).pathname}`;
      assert.ok(
        DOCUMENTED.some((route) => route.test(line)),
        `The provider saw ${line}`,
      );
    }
    // A provider's own 500 is relayed under another code.
    const relayed = response.headers["x-boltvault-error"] === "upstream_error";
    if ((response.statusCode === 500 && !relayed) || text.includes("internal_error"))
      throw new Error(`${options.method} ${options.path.slice(0, 40)} gave ${response.statusCode} ${text}`);
    if (response.statusCode >= 400) throw new Refusal("invalid_request", text);
  };
  return { input: { ...options, body: body?.toString() }, run };
}

const anyToken = (random: Random) => random.pick(tokens).token;

export const cases: Record<string, Case> = {
  paths(random) {
    const [path, body] = random.pick(ROUTES);
    // What a route leaves open, a model's name or a query, is near its end.
    const kept = random.below(path.length);
    return call(
      anyToken(random),
      path.slice(0, kept) + mutateText(random, path.slice(kept), 3000),
      JSON.stringify(body),
    );
  },
  bodies(random) {
    const [path, body] = random.pick(ROUTES.filter(([, body]) => body));
    return call(anyToken(random), path, mutateJson(random, body));
  },
  recordedBodies(random) {
    const wire = random.pick(WIRES);
    const body = { ...random.pick(RECORDED[wire]).request.body, model: random.pick(Object.values(MODELS)) };
    return call(anyToken(random), PATHS[wire], mutateJson(random, body));
  },
  conversations(random) {
    const input = [
      { type: "function_call", call_id: mutateText(random, "call_1"), name: "look_up", arguments: "{}" },
      { type: "function_call_output", call_id: "call_1", output: "-3" },
    ];
    const sent = call(watched.token, PATHS.responses, mutateJson(random, { model: MODELS.responses, input }));
    const resume = async () => (await instance.send("POST", `/tokens/${watched.id}/resume`)).text();
    return { ...sent, run: () => sent.run().finally(resume) };
  },
  answers(random) {
    const [client, wire] = [random.pick(["chat", "responses"]), random.pick(WIRES)];
    const { response } = random.pick(RECORDED[wire]);
    const recording = { response: { ...response, body: mutateBody(random, response.body ?? "") } };
    const turns = client === "chat" ? { messages: [HELLO] } : { input: "Hello" };
    const body = { ...turns, model: MODELS[wire], stream: response.contentType.includes("event-stream") };
    const before = () => provider.always({ recording });
    const { input, run } = call(anyToken(random), PATHS[client], JSON.stringify(body), { before });
    return { input: { input, recording }, run };
  },
  headers(random) {
    const [path, body] = random.pick([...ROUTES, ["mcp/notes", MCP_CALLS[1]], ["join", { code: "a" }]]);
    const [name, value] = random.pick(Object.entries(HEADERS));
    const headers = { [name]: sendable(mutateText(random, value, 2000)) };
    return call(anyToken(random), path, JSON.stringify(body), { headers });
  },
  bytes(random) {
    const [path, bytes, headers] = random.oneIn(2)
      ? [PATHS.chat, gzipSync(JSON.stringify(CHAT)), { "content-encoding": "gzip" }]
      : ["v1/audio/transcriptions", form(random.pick(AUDIO)), { "content-type": FORM_TYPE }];
    return call(anyToken(random), path, mutateBytes(random, bytes), { headers });
  },
  children: (random) =>
    random.oneIn(4)
      ? call(anyToken(random), `v1/tokens/${segment(random, "tok_1")}`, undefined, { method: "DELETE" })
      : call(anyToken(random), "v1/tokens", mutateJson(random, TOKEN)),
  mcp(random) {
    const [key, name] = random.pick([
      [anyToken(random), "create_child"],
      [adminKey, "create_token"],
    ]);
    const message = random.pick([...MCP_CALLS, rpc("tools/call", { name, arguments: TOKEN })]);
    return call(key, "mcp", mutateJson(random, message));
  },
  mcpProxy: (random) => call(anyToken(random), "mcp/notes", mutateJson(random, random.pick(MCP_CALLS))),
  mcpEvents(random) {
    const events = mutateEvents(random, MCP_EVENTS);
    const before = () => {
      mcp.raw = (response) => response.writeHead(200, { "content-type": "text/event-stream" }).end(events);
    };
    return {
      ...call(anyToken(random), "mcp/notes", JSON.stringify(MCP_CALLS[1]), { before }),
      input: events,
    };
  },
  join: (random) => call(adminKey, "join", mutateJson(random, { code: `bvi_${"a".repeat(49)}` })),
  writes(random) {
    const [method, path, body] = random.pick(WRITES);
    return call(adminKey, `admin/${path}`, mutateJson(random, body), { method });
  },
  reads(random) {
    const [path, { get }] = random.pick(READS);
    const query = (get.parameters ?? [])
      .filter((parameter) => parameter.in === "query" && (parameter.required || random.oneIn(3)))
      .map(
        ({ name }) =>
          `${name}=${random.oneIn(2) ? random.pick(QUERY_VALUES) : segment(random, random.pick(QUERY_VALUES))}`,
      );
    return call(
      adminKey,
      `admin${path.replace(/\{\w+\}/g, () => segment(random, spare.id))}?${query.join("&")}`,
    );
  },
};

export async function finish(): Promise<void> {
  const last = await instance.makeToken();
  await call(last.token, PATHS.chat, JSON.stringify(CHAT)).run();
  assert.equal((await instance.records(last)).length, 1, "Records no longer arrive.");
  const faults = instance
    .output()
    .split("\n")
    .filter((line) => /"level":("error"|"fatal"|[56]0)/.test(line));
  assert.equal(faults.length, 0, `The instance logged faults:\n${faults.slice(0, 10).join("\n")}`);
}

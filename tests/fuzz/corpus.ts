/** Sound inputs, from which the fuzzer makes the others. */

import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { loadRecordings } from "../support/recordings";
import { wav } from "../support/wav";

export const RECORDED = {
  chat: loadRecordings("openai-chat"),
  responses: loadRecordings("openai-responses"),
  messages: loadRecordings("anthropic"),
  gemini: loadRecordings("gemini"),
  converse: loadRecordings("bedrock-converse"),
};
export const EMBEDDINGS = loadRecordings("embeddings");

const silence = join(import.meta.dirname, "../wire/silence");
export const AUDIO = [wav(0.1), ...readdirSync(silence).map((file) => readFileSync(join(silence, file)))];

export const MEDIA_BODY = {
  model: "gpt-image-1",
  prompt: "A fox",
  input: "Hello",
  n: 2,
  size: "1024x1024",
  quality: "low",
  speed: 1,
  stream: false,
  instances: [{ prompt: "A fox" }],
  parameters: { sampleCount: 1 },
};

export const FORM_TYPE = "multipart/form-data; boundary=edge";

export function form(file: Buffer): Buffer {
  const head = (name: string) => `--edge\r\nContent-Disposition: form-data; name="${name}"`;
  return Buffer.concat([
    Buffer.from(`${head("model")}\r\n\r\nwhisper-1\r\n${head("prompt")}\r\n\r\nA fox\r\n`),
    Buffer.from(`${head("file")}; filename="a.wav"\r\nContent-Type: audio/wav\r\n\r\n`),
    file,
    Buffer.from("\r\n--edge--\r\n"),
  ]);
}

export const rpc = (method: string, params: object) => ({ jsonrpc: "2.0", id: 1, method, params });
export const MCP_CALLS = [
  rpc("initialize", {
    protocolVersion: "2025-06-18",
    capabilities: {},
    clientInfo: { name: "a", version: "1" },
  }),
  rpc("tools/list", { cursor: "a" }),
  rpc("tools/call", { name: "read_note", arguments: { text: "a" } }),
  rpc("subscriptions/listen", { notifications: { toolsListChanged: true } }),
];
export const MCP_EVENTS = [
  { method: "notifications/progress", params: { progress: 1 } },
  { id: 2, result: { capabilities: { resources: {}, tasks: { list: {} } } } },
  { id: 1, result: { tools: [{ name: "read_note" }, { name: "delete_note" }] } },
]
  .map(
    (message, at) => `id: ${at}\nevent: message\ndata: ${JSON.stringify({ jsonrpc: "2.0", ...message })}\n\n`,
  )
  .join("");

export const LIMITS = { budgets: [{ usd: 5, period: "total" }], rpm: 100, models: ["gpt-*"] };
export const ALIAS = { name: "fast", strategy: "in_order", targets: [{ model: "gpt-4o-mini" }] };
export const BLUEPRINT = {
  formatVersion: 1,
  name: "Review",
  description: "Writes and reviews.",
  limits: { budgets: LIMITS.budgets },
  roles: [{ name: "writer", agent: "openai-sdk", models: ["gpt-4o-mini"], limits: { rpm: 10 } }],
  aliases: [ALIAS],
};

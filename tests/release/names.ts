import { hash } from "node:crypto";
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { ALERT_EVENTS } from "../../src/alert-events";
import { MANAGEMENT_TOOLS } from "../../src/api/mcp/management-tools";
import { permissionFor } from "../../src/api/permissions";
import { REST_ROUTES } from "../../src/api/rest-routes";
import { program } from "../../src/cli/program";
import { ERRORS } from "../../src/errors";
import { PERMISSIONS } from "../../src/roles";
import { variables } from "../../src/runtime/variables";
import { root } from "../support/instance";
import { connectToBoltvault } from "../support/mcp-client";
import { gatewayClient } from "../support/world";

const GATEWAY_ROUTES = [
  ...["chat/completions", "responses", "embeddings", "messages", "messages/count_tokens", "tokens"].map(
    (path) => `POST /v1/${path}`,
  ),
  ...["audio/speech", "audio/transcriptions", "audio/translations", "images/generations", "images/edits"].map(
    (path) => `POST /v1/${path}`,
  ),
  ...["generateContent", "streamGenerateContent", "countTokens"].map(
    (method) => `POST /v1beta/models/m:${method}`,
  ),
  ...["models", "models/m", "budget", "tokens", "responses/resp_1"].map((path) => `GET /v1/${path}`),
  "GET /v1beta/models",
  "DELETE /v1/responses/resp_1",
  "DELETE /v1/tokens/tok_1",
].flatMap((route) => [route, route.replace(" ", " /api")]);

const OTHER_ROUTES = [
  "POST /api/proxy/openai/v1/chat/completions",
  "POST /api/proxy/anthropic/v1/messages",
  "POST /api/proxy/google/v1beta/models/m:generateContent",
  "POST /api/mcp",
  "POST /api/mcp/server",
  "POST /api/join",
  "GET /api/health",
  "GET /api/ready",
  "GET /sign-in",
];

/** All that is public and not in the OpenAPI document, one fact a line. The instance needs an OpenAI key. */
export async function publicNames(instance) {
  return [...declaredNames(), ...(await servedNames(instance))].sort();
}

function declaredNames() {
  const settings = Object.entries(variables.shape).map(([name, schema]) => {
    const unset = schema.safeParse(undefined);
    return `setting ${name}=${unset.success ? (unset.data ?? "") : "(required)"}`;
  });
  const migrations = readdirSync(join(root, "drizzle"))
    .filter((file) => file.endsWith(".sql"))
    .map(
      (file) =>
        `migration ${file} ${hash("sha256", readFileSync(join(root, "drizzle", file), "utf8").replaceAll("\r", ""))}`,
    );
  return [
    ...settings,
    ...migrations,
    ...commandNames(program, "boltvault"),
    ...Object.entries(ERRORS).map(([code, { status }]) => `error ${code} ${status}`),
    ...ALERT_EVENTS.map((event) => `alert ${event}`),
    ...Object.values(MANAGEMENT_TOOLS).map(({ name }) => `tool ${name}`),
    ...REST_ROUTES.flatMap(({ method, path, procedure }) =>
      PERMISSIONS[permissionFor(procedure)].roles.map((role) => `role ${role} ${method} ${path}`),
    ),
  ];
}

function commandNames(command, line) {
  return [
    `command ${line}`,
    ...command.options.flatMap(({ long, short, required }) =>
      [long, short].filter(Boolean).map((flag) => `flag ${line} ${flag}${required ? " <value>" : ""}`),
    ),
    ...command.commands.flatMap((child) => commandNames(child, `${line} ${child.name()}`)),
  ];
}

async function servedNames(instance) {
  const { url, admin, send, makeToken } = instance;
  const routes = await Promise.all(
    [...GATEWAY_ROUTES, ...OTHER_ROUTES].map(async (route) => {
      const [method, path] = route.split(" ");
      const reply = await fetch(url + path, { method });
      await reply.arrayBuffer();
      return `route ${route} ${reply.status}`;
    }),
  );

  await admin("PATCH", "/workspace", { limits: { rpm: 1000 } });
  const budgets = [{ usd: 1, period: "total" }];
  const token = await makeToken({
    rpm: 9,
    rpd: 9,
    budgets,
    maxOutputTokens: 50,
    models: ["gpt-*"],
    cacheSeconds: 9,
    delegate: true,
  });
  const { call, chat } = gatewayClient(url);
  const replies = [await chat(token), await chat(token, { model: "claude-x" })];
  const headers = replies
    .flatMap((reply) => [...reply.headers.keys()])
    .filter((name) => /^x-(boltvault|session|ratelimit)/.test(name));
  const metrics = await Promise.all(
    ["instance", "deployment"].map(async (scope) => (await send("GET", `/metrics?scope=${scope}`)).text()),
  );
  return [
    ...routes,
    ...new Set(headers.map((name) => `header ${name}`)),
    ...Object.keys(await (await call(token, "/v1/budget")).json()).map((name) => `budget ${name}`),
    ...(await (await connectToBoltvault(url, token.token)).names()).map((name) => `tool ${name}`),
    ...Array.from(metrics.join().matchAll(/^# TYPE (boltvault_.*)/gm), ([, name]) => `metric ${name}`),
  ];
}

import { cpSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { PGlite } from "@electric-sql/pglite";
import { Webhook } from "standardwebhooks";
import { afterAll, beforeAll, describe, expect, inject, test } from "vitest";
import { openApiDocument } from "../../src/api/openapi";
import { adminClient, SECRET } from "../support/admin";
import { scratchFolder, startInstance } from "../support/instance";
import { startProvider } from "../support/provider";
import { gatewayClient, outcome } from "../support/world";
import { breaksBetween } from "./breaks";
import { publicNames } from "./names";

const RELEASES = readdirSync(import.meta.dirname).filter((name) => /^v\d+$/.test(name));
const current = () => JSON.parse(JSON.stringify(openApiDocument()));

describe.each(RELEASES)("release %s", (release) => {
  const read = (name) => readFileSync(join(import.meta.dirname, release, name), "utf8");
  const stored = JSON.parse(read("stored.json"));
  const { tokens } = stored;
  let dataDir;
  let provider;
  let instance;

  beforeAll(async () => {
    dataDir = scratchFolder();
    cpSync(inject("emptyDatabase"), join(dataDir, "postgres"), { recursive: true });
    const database = await PGlite.create(join(dataDir, "postgres"));
    await database.exec(read("database.sql"));
    await database.close();
    provider = await startProvider({ secret: SECRET, port: stored.providerPort });
    instance = await startInstance({ DATA_DIR: dataDir, ...stored.settings });
  });
  afterAll(async () => {
    await Promise.all([instance?.stop("SIGKILL"), provider?.close()]);
    rmSync(dataDir, { recursive: true, force: true });
  });

  test("has lost nothing from the management API", () => {
    expect(breaksBetween(JSON.parse(read("openapi.json")), current())).toEqual([]);
  });

  test("wrote its embedded database with this major version of Postgres, which alone can open it", () => {
    expect(readFileSync(join(dataDir, "postgres/PG_VERSION"), "utf8").trim()).toBe(stored.embeddedPostgres);
  });

  test("stored a database that reads as it did", async () => {
    for (const [path, items] of Object.entries(stored.lists))
      expect((await instance.admin("GET", path)).items, path).toMatchObject(items);
  });

  test("stored tokens, keys and sealed secrets that still work", async () => {
    const { chat, call } = gatewayClient(instance.url);
    provider.next({ inputTokens: 1000, outputTokens: 500 });
    expect(await outcome(chat(tokens.child, { model: "cheap" }))).toBe("200");
    expect(await outcome(chat(tokens.killed))).toBe("401 token_killed");
    expect(await outcome(chat(tokens.paused))).toBe("403 token_paused");
    const member = adminClient(instance.url, stored.personalKey);
    expect((await member.admin("GET", "/me")).spend.spentUsd).toBe(0.006);
    const launch = await adminClient(instance.url, stored.managementKey).admin(
      "POST",
      `/blueprints/${stored.blueprintId}/launch`,
    );
    expect(await outcome(chat(launch.roles[0], { model: "cheap" }))).toBe("200");

    await outcome(call(tokens.parent, "/api/mcp/notes", { jsonrpc: "2.0", id: 1, method: "ping" }));
    expect(provider.requests.at(-1)).toMatchObject({
      path: "/mcp",
      headers: { authorization: `Bearer ${SECRET}` },
    });
    await instance.admin("POST", `/webhooks/${stored.webhook.id}/test`);
    const { text, headers } = provider.requests.at(-1);
    expect(new Webhook(stored.webhook.secret).verify(text, headers)).toMatchObject({ type: "webhook.test" });
  });

  test("has lost no route, header, setting, flag, code, tool, metric or permission", async () => {
    const now = new Set(await publicNames(instance));
    expect(
      read("names.txt")
        .trim()
        .split(/\r?\n/)
        .filter((name) => !now.has(name)),
    ).toEqual([]);
  });
});

test.each([
  ["POST /tokens/{id}/kill: removed", ({ paths }) => delete paths["/tokens/{id}/kill"]],
  ["limits.rpm: integer removed", (_, { TokenLimits }) => delete TokenLimits.properties.rpm],
  [
    "limits.rpm: maximum narrowed",
    (_, { TokenLimits }) => Object.assign(TokenLimits.properties.rpm.anyOf[0], { maximum: 10 }),
  ],
  ["limits.rpd: now required", (_, { TokenLimits }) => Object.assign(TokenLimits, { required: ["rpd"] })],
  [
    "reply.spentUsd: may now be string",
    (_, { Token }) => Object.assign(Token.properties.spentUsd, { type: "string" }),
  ],
  ["reply.hint: no longer always there", (_, { Token }) => Object.assign(Token, { required: [] })],
  [
    'reply.status: "paused" removed',
    (_, { Token }) => Object.assign(Token.properties.status, { enum: ["active"] }),
  ],
])("the comparison finds %s", (expected, change) => {
  const changed = current();
  change(changed, changed.components.schemas);
  expect(breaksBetween(current(), changed)).toContainEqual(expect.stringContaining(expected));
  if (expected.includes("removed")) expect(breaksBetween(changed, current())).toEqual([]);
});

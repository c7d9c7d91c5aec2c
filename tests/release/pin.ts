// Writes a release's folder: its public names, and a small database with the secrets that open it.
import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { openApiDocument } from "../../src/api/openapi";
import { SECRET } from "../support/admin";
import { scratchFolder, startInstance } from "../support/instance";
import { startProvider } from "../support/provider";
import { ADMIN_KEY, MASTER_KEY, startStores } from "../support/stores";
import { addMember } from "../support/team";
import { gatewayClient } from "../support/world";
import { publicNames } from "./names";

/** A sealed key is bound to its base URL, so the provider has to be found at the same port again. */
const PROVIDER_PORT = 18_417;

const [version = ""] = process.argv.slice(2);
const folder = join(import.meta.dirname, version);
if (!/^v\d+$/.test(version) || existsSync(folder)) {
  console.error("Name a version that has no folder yet: npm run release:pin -- v2");
  process.exit(1);
}

const [stores, provider] = await Promise.all([
  startStores(),
  startProvider({ secret: SECRET, port: PROVIDER_PORT }),
]);
const dataDir = scratchFolder();
const instance = await startInstance(stores.selfHosted);
const embedded = await startInstance({ DATA_DIR: dataDir });
try {
  const stored = await fill(instance);
  await embedded.addKey("openai", provider);
  const names = await publicNames(embedded);
  const embeddedPostgres = readFileSync(join(dataDir, "postgres/PG_VERSION"), "utf8").trim();
  const dump = execFileSync(
    join(stores.postgres.bin, "pg_dump"),
    ["--inserts", "--no-owner", stores.postgres.url],
    { encoding: "utf8" },
  );

  mkdirSync(folder);
  const write = (name, text) => writeFileSync(join(folder, name), `${text.trim()}\n`);
  write("openapi.json", JSON.stringify(openApiDocument(), withoutProse).replace(/"\/[^"]*":\{/g, "\n$&"));
  write("names.txt", names.join("\n"));
  write(
    "database.sql",
    dump.replace(/^(--|\\|SET |SELECT pg_catalog\.set_config).*\n/gm, "").replace(/\n{2,}/g, "\n"),
  );
  const settings = { VAULT_MASTER_KEY: MASTER_KEY, ADMIN_KEY };
  write(
    "stored.json",
    JSON.stringify({ settings, providerPort: PROVIDER_PORT, embeddedPostgres, ...stored }, null, 1),
  );
} finally {
  await Promise.all([instance.stop(), embedded.stop()]);
  await Promise.all([stores.close(), provider.close()]);
  rmSync(dataDir, { recursive: true });
}

function withoutProse(key, value) {
  return /^(description|summary|operationId)$/.test(key) && typeof value === "string"
    ? undefined
    : key === "tags" || key === "security"
      ? undefined
      : value;
}

/** One of everything that a user can store. */
async function fill({ url, admin, addKey, makeToken }) {
  const { chat } = gatewayClient(url);
  const budgets = [{ usd: 5, period: "total" }];
  const model = "gpt-4o-mini";
  await addKey("openai", provider);
  await admin("PUT", "/prices", { provider: "openai", model, inputPerMillion: 1, outputPerMillion: 2 });
  await admin("POST", "/aliases", { name: "cheap", strategy: "cost", targets: [{ model }] });
  await admin("POST", "/mcp-servers", { name: "notes", url: `${provider.url}/mcp`, secret: SECRET });
  const webhook = await admin("POST", "/webhooks", {
    url: `${provider.url}/alerts`,
    events: ["target.down"],
  });
  const agent = await admin("POST", "/agents", {
    name: "Crawler",
    description: "Reads pages.",
    wire: "chat",
    snippet: "crawl {{token}}",
  });
  const roles = [{ name: "reader", agent: "Crawler", models: ["cheap"] }];
  const blueprint = await admin("POST", "/blueprints", {
    document: { formatVersion: 1, name: "Research", limits: { budgets }, roles },
  });

  const member = await addMember(url, { admin }, "member", { limits: { budgets } });
  await member.admin("POST", `/agents/${agent.id}/reviews`, { rating: 4, comment: "Written by a test." });
  const parent = await member.makeToken({ budgets, mcpServers: [{ name: "notes" }] });
  const child = await member.makeToken({}, { parentId: parent.id });
  const [killed, paused] = [await makeToken(), await makeToken()];
  provider.always({ inputTokens: 1000, outputTokens: 500 });
  for (const token of [parent, child, killed]) await (await chat(token, { model: "cheap" })).text();
  await admin("POST", `/tokens/${killed.id}/kill`);
  await admin("POST", `/tokens/${paused.id}/pause`);
  const { key: managementKey } = await admin("POST", "/management-keys", { name: "script" });

  const lists = {};
  for (const path of [
    "requests",
    "keys",
    "prices",
    "aliases",
    "mcp-servers",
    "webhooks",
    "tokens",
    "members",
    "management-keys",
    "blueprints",
    "audit",
    `agents/${agent.id}/reviews`,
  ])
    lists[`/${path}`] = (await admin("GET", `/${path}`)).items;
  const tokens = Object.fromEntries(
    Object.entries({ parent, child, killed, paused }).map(([name, { id, token }]) => [name, { id, token }]),
  );
  return {
    tokens,
    managementKey,
    personalKey: member.key,
    webhook: { id: webhook.id, secret: webhook.secret },
    blueprintId: blueprint.id,
    lists,
  };
}

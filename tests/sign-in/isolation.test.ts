import pg from "pg";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { REST_ROUTES } from "../../src/api/rest-routes";
import { appRouter } from "../../src/api/router";
import { SECRET } from "../support/admin";
import { startClerk } from "../support/clerk";
import { startInstance } from "../support/instance";
import { startProvider } from "../support/provider";
import { freePort } from "../support/services";
import { hasStores, MASTER_KEY, startStores } from "../support/stores";
import { total } from "../support/telemetry";
import { gatewayClient, outcome } from "../support/world";

const PRICE = { provider: "openai", model: "gpt-4o-mini", inputPerMillion: 1, outputPerMillion: 2 };
const AGENT = { description: "An agent", wire: "chat", snippet: "run {{token}}" };
const ALIAS = { strategy: "in_order", targets: [{ model: "gpt-4o-mini" }] };
const blueprint = (name) => ({
  formatVersion: 1,
  name,
  limits: { budgets: [{ usd: 1, period: "total" }] },
  roles: [{ name, agent: "codex", models: [name] }],
});

/** What Bob sends to each procedure, given Ada's records: pairs of the status he should get, and an input. */
const ATTEMPTS = {
  "keys.list": () => [[200, {}]],
  "keys.get": (ada) => [[404, { id: ada.key.id }]],
  "keys.create": (ada) => [
    [200, { provider: "openai", label: "b", secret: SECRET, baseUrl: ada.key.baseUrl }],
  ],
  "keys.kill": (ada) => [[404, { id: ada.key.id }]],
  "keys.import": (ada) => [[200, { text: `OPENAI_API_KEY=${SECRET}\nOPENAI_BASE_URL=${ada.key.baseUrl}` }]],
  "keys.update": (ada) => [[404, { id: ada.key.id, disabled: true }]],
  "keys.test": (ada) => [[404, { id: ada.key.id }]],
  "keys.delete": (ada) => [[404, { id: ada.key.id }]],
  "mcpServers.list": () => [[200, {}]],
  "mcpServers.get": (ada) => [[404, { id: ada.mcpServer.id }]],
  "mcpServers.create": (ada) => [[200, { name: "b", url: ada.key.baseUrl }]],
  "mcpServers.update": (ada) => [[404, { id: ada.mcpServer.id, secret: null }]],
  "mcpServers.test": (ada) => [[404, { id: ada.mcpServer.id }]],
  "mcpServers.delete": (ada) => [[404, { id: ada.mcpServer.id }]],
  "tokens.active": () => [[200, {}]],
  "tokens.rotate": (ada) => [[404, { id: ada.token.id }]],
  "prices.search": () => [[200, { provider: "openai" }]],
  "prices.unpriced": () => [[200, {}]],
  "usage.series": (ada) => [
    [200, { groupBy: "token" }],
    [200, { groupBy: "key", tokenId: ada.token.id }],
  ],
  "usage.overview": () => [[200, {}]],
  "tokens.list": () => [[200, {}]],
  "tokens.get": (ada) => [[404, { id: ada.token.id }]],
  "tokens.descendants": (ada) => [[404, { id: ada.token.id }]],
  "tokens.models": (ada) => [[404, { id: ada.token.id }]],
  "tokens.create": (ada) => [
    [400, { name: "b", keyIds: [ada.key.id] }],
    [400, { name: "b", agentId: ada.agent.id }],
    [400, { name: "b", parentId: ada.token.id }],
    [200, { name: "b" }],
  ],
  "tokens.update": (ada, bob) => [
    [404, { id: ada.token.id, name: "b" }],
    [400, { id: bob.token.id, keyIds: [ada.key.id] }],
  ],
  "tokens.kill": (ada) => [[404, { id: ada.token.id }]],
  "tokens.pause": (ada) => [[404, { id: ada.token.id }]],
  "tokens.resume": (ada) => [[404, { id: ada.paused.id }]],
  "workspace.get": () => [[200, {}]],
  "workspace.update": (ada) => [
    [200, { name: "b", limits: { rpm: 1 } }],
    [400, { id: ada.workspace.id }],
  ],
  "workspace.killAll": () => [[200, {}]],
  "workspaces.list": () => [[200, {}]],
  "workspaces.create": () => [[200, { name: "b" }]],
  "members.list": () => [[200, {}]],
  "members.me": () => [[200, {}]],
  "members.update": (ada) => [[404, { id: ada.member.id, name: "b" }]],
  "members.remove": (ada) => [[404, { id: ada.member.id }]],
  "members.leave": () => [[409, {}]],
  "members.rotateKey": () => [[409, {}]],
  "invites.list": () => [[200, {}]],
  "invites.create": () => [[200, { name: "b" }]],
  "invites.delete": (ada) => [[404, { id: ada.invite.id }]],
  "agents.list": () => [[200, {}]],
  "agents.get": (ada) => [[404, { id: ada.agent.id }]],
  "agents.create": () => [[200, { ...AGENT, name: "b" }]],
  "agents.update": (ada) => [[404, { id: ada.agent.id, shared: true }]],
  "agents.unshare": (ada) => [[404, { id: ada.agent.id }]],
  "agents.delete": (ada) => [[404, { id: ada.agent.id }]],
  "reviews.list": (ada) => [[404, { id: ada.agent.id }]],
  "reviews.write": (ada) => [[404, { id: ada.agent.id, rating: 1 }]],
  "reviews.delete": (ada) => [[404, { id: "codex", reviewId: ada.review.id }]],
  "aliases.list": () => [[200, {}]],
  "aliases.get": (ada) => [[404, { id: ada.alias.id }]],
  "aliases.create": (ada) => [
    [400, { ...ALIAS, name: "b", targets: [{ model: "gpt-4o", keyId: ada.key.id }] }],
    [400, { ...ALIAS, name: "b", targets: [{ model: ada.alias.name }] }],
  ],
  "aliases.update": (ada) => [[404, { id: ada.alias.id, strategy: "cost" }]],
  "aliases.delete": (ada) => [[404, { id: ada.alias.id }]],
  "blueprints.list": () => [
    [200, {}],
    [200, { source: "others" }],
  ],
  "blueprints.create": () => [[200, { document: blueprint("b") }]],
  "blueprints.import": (ada) => [[400, { text: JSON.stringify(blueprint(ada.alias.name)) }]],
  "blueprints.update": (ada) => [[404, { id: ada.blueprint.id, baseVersion: 1, document: blueprint("b") }]],
  "blueprints.get": (ada) => [[404, { id: ada.blueprint.id }]],
  "blueprints.versions": (ada) => [[404, { id: ada.blueprint.id }]],
  "blueprints.export": (ada) => [[404, { id: ada.blueprint.id }]],
  "blueprints.check": (ada) => [[404, { id: ada.blueprint.id }]],
  "blueprints.fork": (ada) => [[404, { id: ada.blueprint.id }]],
  "blueprints.share": (ada) => [[404, { id: ada.blueprint.id }]],
  "blueprints.unshare": (ada) => [[404, { id: ada.blueprint.id }]],
  "blueprints.launch": (ada) => [[404, { id: ada.blueprint.id }]],
  "blueprints.delete": (ada) => [[404, { id: ada.blueprint.id }]],
  "routing.health": () => [[200, {}]],
  "routing.explain": (ada, bob) => [
    [200, { model: bob.alias.name }],
    [404, { model: "gpt-4o-mini", tokenId: ada.token.id }],
  ],
  "cache.get": () => [[200, {}]],
  "cache.purge": () => [[200, {}]],
  "prices.list": () => [[200, {}]],
  "prices.set": () => [[200, { ...PRICE, inputPerMillion: 9 }]],
  "prices.delete": (ada) => [[404, { id: ada.price.id }]],
  "requests.list": (ada) => [
    [200, {}],
    [200, { tokenId: ada.token.id }],
  ],
  "usage.get": (ada) => [
    [200, { groupBy: "token" }],
    [200, { groupBy: "key", tokenId: ada.token.id }],
  ],
  "audit.list": () => [[200, {}]],
  "webhooks.list": () => [[200, {}]],
  "webhooks.deliveries": (ada) => [
    [200, {}],
    [200, { webhookId: ada.webhook.id }],
  ],
  "webhooks.get": (ada) => [[404, { id: ada.webhook.id }]],
  "webhooks.create": (ada) => [[200, { url: ada.key.baseUrl, events: ["target.down"] }]],
  "webhooks.update": (ada) => [[404, { id: ada.webhook.id, disabled: true }]],
  "webhooks.test": (ada) => [[404, { id: ada.webhook.id }]],
  "webhooks.delete": (ada) => [[404, { id: ada.webhook.id }]],
  "managementKeys.list": () => [[200, {}]],
  "managementKeys.create": () => [[200, { name: "b" }]],
  "managementKeys.delete": (ada) => [[404, { id: ada.managementKey.id }]],
  "rotation.get": () => [[200, {}]],
  "rotation.run": () => [[200, {}]],
};

const PROCEDURES = Object.keys(appRouter._def.procedures);

test("every procedure of the router has an attempt in the table", () => {
  expect(Object.keys(ATTEMPTS).sort()).toEqual(PROCEDURES.toSorted());
});

describe.skipIf(!hasStores)("Bob, in his own workspace,", () => {
  let stores;
  let clerk;
  let provider;
  let server;
  let ada;
  let bob;
  let database;
  let state;
  const chat = (token) => outcome(gatewayClient(server.url).chat(token));

  /** A person with one of everything, each with `name` in its name. */
  async function settleIn(name) {
    const person = await clerk.signIn(server.url, clerk.signUp(`${name}@example.com`));
    const { admin } = person;
    const records = {
      workspace: await admin("PATCH", "/workspace", { name }),
      key: await person.addKey("openai", provider, { label: name }),
      token: await person.makeToken({}, { name }),
      paused: await person.makeToken({}, { name }),
      price: await admin("PUT", "/prices", PRICE),
      agent: await admin("POST", "/agents", { ...AGENT, name }),
      review: await admin("POST", "/agents/codex/reviews", { rating: 4 }),
      alias: await admin("POST", "/aliases", { ...ALIAS, name }),
      blueprint: await admin("POST", "/blueprints", { document: blueprint(name) }),
      webhook: await admin("POST", "/webhooks", { name, url: provider.url, events: ["target.down"] }),
      member: await admin("GET", "/me"),
      invite: await admin("POST", "/invites", { name }),
      mcpServer: await admin("POST", "/mcp-servers", { name, url: provider.url, secret: SECRET }),
      managementKey: await admin("POST", "/management-keys", { name }),
    };
    await admin("POST", `/tokens/${records.paused.id}/pause`);
    await admin("POST", `/webhooks/${records.webhook.id}/test`);
    await chat(records.token);
    return { ...records, session: person };
  }

  /** Every row and ledger entry of Ada's workspace, whatever tables there are. */
  async function adasState() {
    const { id } = ada.workspace;
    // Listing requests moves the ledger's queue into Postgres.
    await ada.session.admin("GET", "/requests");
    const query = async (text) => (await database.query(text)).rows;
    const tables = await query("select tablename from pg_tables where schemaname = 'public'");
    const rowsOf = ({ tablename }) =>
      `select t::text as row from ${tablename} t where t::text like '%${id}%'`;
    const rows = await query(`${tables.map(rowsOf).join(" union all ")} order by row`);
    const keys = (await stores.redis.client.keys(`*${id}*`)).sort();
    return { rows: rows.map(({ row }) => row), keys, ledger: await stores.redis.client.mget(keys) };
  }

  function asBob(procedure, input) {
    const url = `${server.url}/api/trpc/${procedure}`;
    const headers = { authorization: `Bearer ${bob.session.token}`, "content-type": "application/json" };
    const body = JSON.stringify(input);
    return REST_ROUTES.find((route) => route.procedure === procedure).type === "query"
      ? fetch(`${url}?${new URLSearchParams({ input: body })}`, { headers })
      : fetch(url, { method: "POST", headers, body });
  }

  beforeAll(async () => {
    [stores, clerk, provider] = await Promise.all([
      startStores(),
      startClerk("*"),
      startProvider({ secret: SECRET }),
    ]);
    const env = { ...stores.selfHosted, ...clerk.env, PORT: String(await freePort()) };
    server = await startInstance(env);
    database = new pg.Client(stores.postgres.url);
    await database.connect();
    ada = await settleIn("ada-lovelace");
    // Leaves Ada's key under an older master key, where a rotation that reached it would change it.
    await server.stop();
    server = await startInstance({
      ...env,
      VAULT_MASTER_KEY: "6f".repeat(32),
      VAULT_PREVIOUS_KEYS: MASTER_KEY,
    });
    bob = await settleIn("bob");
  });
  afterAll(async () => {
    await Promise.all([server?.stop("SIGKILL"), database?.end()]);
    await Promise.all([stores?.close(), clerk?.close(), provider?.close()]);
  });

  test("scrapes his own metrics, and neither Ada's nor the process's", async () => {
    await chat(ada.token);
    const scrape = async (query) => (await bob.session.send("GET", `/metrics${query}`)).text();
    const text = await scrape("");
    expect(total(text, "boltvault_requests_total")).toBe(1);
    expect(text).not.toMatch(/process_|unidentified/);
    await bob.session.admin("GET", "/requests");
    expect(total(await scrape("?scope=deployment"), "boltvault_recorded_requests_total")).toBe(1);
  });

  test.each(PROCEDURES)("neither reads nor changes Ada's through %s", async (procedure) => {
    state ??= await adasState();
    const before = state;
    const hers = ["ada-lovelace", ada.workspace.id, ...before.rows.join().match(/\b[a-z]{3}_\w{16,}/g)];
    expect(hers).toEqual(expect.arrayContaining([ada.token.id, ada.key.id, ada.price.id]));

    for (const [status, input] of ATTEMPTS[procedure](ada, bob)) {
      const reply = await asBob(procedure, input);
      const text = await reply.text();
      expect(reply.status, text).toBe(status);
      // A refusal may repeat the id that it was sent.
      const sent = reply.ok ? "" : JSON.stringify(input);
      expect(hers.filter((word) => text.includes(word) && !sent.includes(word))).toEqual([]);
    }
    state = await adasState();
    expect(state).toEqual(before);
  });

  test("has left Ada's token working", async () => {
    expect(await chat(ada.token)).toBe("200");
  });
});

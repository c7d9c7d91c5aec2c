import { setTimeout as sleep } from "node:timers/promises";
import { Client, StreamableHTTPClientTransport } from "@modelcontextprotocol/client";
import { afterAll, afterEach, beforeAll, describe, expect, test, vi } from "vitest";
import { MCP_SECRET, startMcpServer } from "../support/mcp-server";
import { awayFromMinuteEnd, outcome, useWorkspace } from "../support/world";

const world = useWorkspace();
const clients = [];
let upstream;

const add = (name, path = name, fields = {}) =>
  world.admin("POST", "/mcp-servers", {
    name,
    url: `${upstream.url}/${path}`,
    secret: MCP_SECRET,
    ...fields,
  });
const tokenFor = (name, tools, limits = {}, fields = {}) =>
  world.makeToken({ mcpServers: [{ name, tools }], ...limits }, fields);
const rpc = (method, params) => ({ jsonrpc: "2.0", id: 1, method, params });
const post = (token, body = rpc("ping"), headers = {}, name = "raw") =>
  world.call(token, `/api/mcp/${name}`, body, { headers });
const EVENTS = { "content-type": "text/event-stream" };
const pong = (response) =>
  response.writeHead(200, { "content-type": "application/json" }).end('{"jsonrpc":"2.0","id":1,"result":{}}');
const stand = (response) => response.writeHead(200, EVENTS).write(": open\n\n");

async function connect(token, name) {
  const client = new Client({ name: "test", version: "1" }, { versionNegotiation: { mode: "auto" } });
  const requestInit = { headers: { authorization: `Bearer ${token.token}` } };
  await client.connect(
    new StreamableHTTPClientTransport(new URL(`${world.url}/api/mcp/${name}`), { requestInit }),
  );
  clients.push(client);
  return client;
}
const toolsOf = async (client) => (await client.listTools()).tools.map(({ name }) => name);
const use = async (client, name, input = {}) =>
  (await client.callTool({ name, arguments: input })).content[0].text;

const servers = {};
beforeAll(async () => {
  upstream = await startMcpServer();
  upstream.raw = pong;
  for (const name of ["modern", "sessions", "json", "raw"]) servers[name] = await add(name);
});
afterEach(async () => {
  await Promise.all(clients.splice(0).map((client) => client.close()));
  Object.assign(upstream, { seen: [], waits: [], raw: pong });
});
afterAll(() => upstream.close());

describe.each([
  ["modern", "2026"],
  ["sessions", "2025"],
  ["json", "2025"],
])("the official client, on the %s server,", (name, year) => {
  test("has all of it, one call at a time, and each call is recorded as free", async () => {
    const token = await tokenFor(name, undefined, { concurrency: 1, budgets: [{ usd: 0, period: "total" }] });
    const client = await connect(token, name);
    expect(client.getNegotiatedProtocolVersion()).toContain(year);
    expect(await toolsOf(client)).toHaveLength(4);
    expect(await use(client, "read_note", { text: "privé" })).toBe("privé");
    expect(await use(client, "read_secret")).toBe("It is [redacted].");
    expect((await client.readResource({ uri: "notes://all" })).contents[0].text).toBe("all");
    await expect
      .poll(() => world.records(token))
      .toContainEqual(
        expect.objectContaining({
          provider: "mcp",
          model: `${name}/read_note`,
          keyLabel: name,
          status: 200,
          costUsd: 0,
        }),
      );
    expect(JSON.stringify(await world.records(token))).not.toContain("priv");
    expect((await world.admin("POST", `/mcp-servers/${servers[name].id}/test`)).tools).toContainEqual({
      name: "read_note",
      description: "Reads a note.",
    });
  });

  test("sees and calls the listed tools, and nothing else", async () => {
    const client = await connect(await tokenFor(name, ["read_*"]), name);
    expect(await toolsOf(client)).toEqual(["read_note", "read_secret"]);
    expect(client.getServerCapabilities().resources).toBeUndefined();
    expect(await use(client, "read_note", { text: "a" })).toBe("a");
    await expect(use(client, "delete_note")).rejects.toThrow("tool_not_allowed");
    await expect(client.readResource({ uri: "notes://all" })).rejects.toThrow("tool_not_allowed");
  });

  test("is cut off by a kill, and the tool is stopped", async () => {
    const token = await tokenFor(name);
    const waiting = use(await connect(token, name), "wait").catch(({ message }) => message);
    await vi.waitUntil(() => upstream.waits.length > 0);
    await world.admin("POST", `/tokens/${token.id}/kill`);
    expect(await waiting).toContain("This token was killed");
    await expect.poll(() => upstream.waits[0].aborted).toBe(true);
  });
});

test("a server is closed unless the token lists it, whether or not it exists", async () => {
  const token = await tokenFor("absent");
  expect(await outcome(post(await world.makeToken()))).toBe("403 endpoint_not_allowed");
  expect(await outcome(post(token))).toBe("403 endpoint_not_allowed");
  expect(await outcome(post(token, undefined, {}, "other"))).toBe("403 endpoint_not_allowed");
  expect(await outcome(post(token, undefined, {}, "absent"))).toBe("404 not_found");
  expect(await (await post({ token: "none" })).json()).toMatchObject({
    jsonrpc: "2.0",
    error: { data: { code: "invalid_token" } },
  });
  expect(upstream.seen).toEqual([]);
});

test("a message that could be read in two ways is not sent", async () => {
  const token = await tokenFor("raw", ["read_note"]);
  const allowed = rpc("tools/call", { name: "read_note" });
  const denied = rpc("tools/call", { name: "delete_note" });
  for (const [body, headers] of [
    ['{"jsonrpc":"2.0","id":1,"method":"tools/call","params":{"name":"delete_note","name":"read_note"}}'],
    [rpc("tools/call", { name: "read_note", Name: "delete_note" })],
    [rpc("tools/call", { name: ["delete_note"] })],
    [{ ...allowed, paramſ: denied.params }],
    [{ ...denied, method: "ping", Method: "tools/call" }],
    [JSON.stringify([allowed, denied])],
    [allowed, { "mcp-name": "delete_note" }],
    [allowed, { "mcp-name": `=?base64?${btoa("delete_note")}?=` }],
    [{ ...denied, method: "ping" }, { "mcp-method": "tools/call" }],
  ])
    expect(await outcome(post(token, body, headers))).toBe("400 invalid_request");
  for (const body of [
    { ...denied, id: undefined },
    { ...denied, method: "Tools/Call" },
    rpc("subscriptions/listen", { notifications: { resourceSubscriptions: ["notes://all"] } }),
  ])
    expect(await outcome(post(token, body))).toBe("403 tool_not_allowed");
  expect(upstream.seen).toEqual([]);
});

test("the server gets its credential and none of the client's", async () => {
  await add("keyed", "raw?project=1", { header: "X-API-Key" });
  await add("basic", "raw", { secret: "Basic dXNlcjpwYXNzd29yZA==" });
  const token = await world.makeToken({ mcpServers: [{ name: "keyed" }, { name: "basic" }] });
  await outcome(
    post(token, undefined, { cookie: "a=b", "x-api-key": token.token, "x-other": "1" }, "keyed?project=2"),
  );
  await outcome(post(token, undefined, {}, "basic"));
  expect(upstream.seen).toMatchObject([
    { url: "/raw?project=1", headers: { "x-api-key": MCP_SECRET } },
    { headers: { authorization: "Basic dXNlcjpwYXNzd29yZA==" } },
  ]);
  expect(JSON.stringify(upstream.seen)).not.toMatch(/bvt_|cookie|x-other/);
});

test("a rejection, a redirect and a broken stream are the server's faults", async () => {
  const token = await tokenFor("raw");
  upstream.raw = (response) => response.writeHead(401, { "www-authenticate": "Bearer" }).end();
  const rejected = await post(token);
  expect(rejected.headers.has("www-authenticate")).toBe(false);
  expect(await outcome(rejected)).toBe("502 upstream_key_rejected");
  expect(await world.admin("POST", `/mcp-servers/${servers.raw.id}/test`)).toMatchObject({
    ok: false,
    message: expect.stringContaining("401"),
  });
  upstream.raw = (response) => response.writeHead(307, { location: `${upstream.url}/modern` }).end();
  expect(await outcome(post(token))).toBe("502 upstream_error");
  expect(upstream.seen.map(({ url }) => url)).not.toContain("/modern");
  upstream.raw = (response) => response.writeHead(200, EVENTS).end('data: {"half');
  expect(await (await post(token)).text()).toContain('"id":1,"error"');
});

test("a message that is too deep to check is not passed on", async () => {
  const deep = `{"id":1,"result":${"[".repeat(10_000)}"\\u0061"${"]".repeat(10_000)}}`;
  upstream.raw = (response) => response.writeHead(200, EVENTS).end(`data: ${deep}\n\n`);
  expect(await (await post(await tokenFor("raw"))).text()).toContain("nested too deeply");
});

test("the credential is removed when it is split across chunks, or escaped", async () => {
  const event = `data: {"id":1,"result":{"a":"${MCP_SECRET}","b":"${MCP_SECRET.replace("+", "\\u002B")}"}}\n\n`;
  upstream.raw = async (response) => {
    response.writeHead(200, EVENTS).write(event.slice(0, 40));
    await sleep(30);
    response.end(event.slice(40));
  };
  expect(await (await post(await tokenFor("raw"))).text()).toContain('{"a":"[redacted]","b":"[redacted]"}');
});

test("a session and an event belong to the token that got them, and a resumed list is narrowed too", async () => {
  const [mine, other] = [await tokenFor("raw", ["a"]), await tokenFor("raw")];
  upstream.raw = (response) =>
    response.writeHead(200, { ...EVENTS, "mcp-session-id": "s1" }).end("id: e1\ndata: \n\n");
  const first = await post(mine);
  const headers = {
    "mcp-session-id": first.headers.get("mcp-session-id"),
    "last-event-id": /^id: (.+)/m.exec(await first.text())[1],
  };
  for (const [name, value] of [...Object.entries(headers), ["mcp-session-id", "s1"]])
    expect(await outcome(post(other, undefined, { [name]: value }))).toBe("404 not_found");
  upstream.raw = (response) =>
    response.writeHead(200, EVENTS).end('data: {"id":1,"result":{"tools":[{"name":"a"},{"name":"b"}]}}\n\n');
  expect(await (await world.call(mine, "/api/mcp/raw", undefined, { headers })).text()).toContain(
    '"tools":[{"name":"a"}]',
  );
  expect(upstream.seen).toMatchObject([{}, { headers: { "mcp-session-id": "s1", "last-event-id": "e1" } }]);
});

test("a child has what its whole line has, and draws on the line's rates", async () => {
  await awayFromMinuteEnd(2);
  const parent = await tokenFor("raw", ["read_*"], { rpm: 2 });
  const beneath = { parentId: parent.id };
  await expect(tokenFor("json", undefined, {}, beneath)).rejects.toThrow("limits.mcpServers");
  await expect(tokenFor("raw", ["*"], {}, beneath)).rejects.toThrow("limits.mcpServers");
  expect(await outcome(post(await world.makeToken({}, beneath)))).toBe("403 endpoint_not_allowed");
  const child = await tokenFor("raw", undefined, {}, beneath);
  const call = (name) => outcome(post(child, rpc("tools/call", { name })));
  expect([
    await call("delete_note"),
    await call("read_a"),
    await call("read_b"),
    await call("read_c"),
  ]).toEqual(["403 tool_not_allowed", "200", "200", "429 rate_limited"]);
  await world.admin("PATCH", `/tokens/${parent.id}`, { limits: { mcpServers: null } });
  expect(await call("read_a")).toBe("403 endpoint_not_allowed");
});

test("a call takes a place under concurrency; a standing stream and a reply do not", async () => {
  const token = await tokenFor("raw", undefined, { concurrency: 1 });
  upstream.raw = stand;
  const open = [await world.call(token, "/api/mcp/raw"), await post(token)];
  upstream.raw = pong;
  expect(open.map(({ status }) => status)).toEqual([200, 200]);
  expect(await outcome(post(token))).toBe("429 rate_limited");
  expect(await outcome(post(token, { jsonrpc: "2.0", id: 7, result: {} }))).toBe("200");
  await Promise.all(open.map(({ body }) => body.cancel()));
  await expect.poll(() => outcome(post(token))).toBe("200");
});

test("a pause, a changed list and a deleted server each end a standing stream", async () => {
  const doomed = await add("doomed", "raw");
  upstream.raw = stand;
  const names = ["raw", "raw", "doomed"];
  const tokens = await Promise.all(names.map((name) => tokenFor(name)));
  const streams = await Promise.all(
    names.map((name, index) => world.call(tokens[index], `/api/mcp/${name}`)),
  );
  await world.admin("POST", `/tokens/${tokens[0].id}/pause`);
  await world.admin("PATCH", `/tokens/${tokens[1].id}`, {
    limits: { mcpServers: [{ name: "raw", tools: ["a"] }] },
  });
  await world.admin("DELETE", `/mcp-servers/${doomed.id}`);
  await Promise.all(streams.map((stream) => stream.text()));
  const errors = () => Promise.all(tokens.map(async (token) => (await world.records(token))[0]?.error));
  await expect.poll(errors).toEqual(["token_paused", "endpoint_not_allowed", "not_found"]);
});

test("a secret is write-only, and bound to its URL and header", async () => {
  const { id } = await add("edited", "modern");
  const patch = (body) => outcome(world.send("PATCH", `/mcp-servers/${id}`, body));
  const url = `${upstream.url}/raw`;
  for (const body of [{ url }, { header: "x-key" }, { header: "Host", secret: MCP_SECRET }, { url: "notes" }])
    expect(await patch(body)).toBe("400 invalid_request");
  await expect(add("edited")).rejects.toThrow("409");
  const token = await tokenFor("edited");
  for (const secret of [MCP_SECRET, null]) {
    expect(await patch({ url, secret })).toBe("200");
    await outcome(post(token, undefined, {}, "edited"));
  }
  expect(upstream.seen.map(({ headers }) => headers.authorization)).toEqual([
    `Bearer ${MCP_SECRET}`,
    undefined,
  ]);
  const shown = JSON.stringify([
    await world.admin("GET", "/mcp-servers"),
    await world.admin("GET", "/audit"),
  ]);
  expect(shown).toContain("mcp_server.update");
  expect(shown).not.toContain(MCP_SECRET);
});

import { describe, expect, test } from "vitest";
import { SECRET } from "../support/admin";
import { connectToBoltvault } from "../support/mcp-client";
import { outcome, useWorkspace } from "../support/world";

const world = useWorkspace();

describe.each([
  ["legacy", {}],
  ["modern", { versionNegotiation: { mode: "auto" } }],
])("a %s client", (era, options) => {
  const connect = (key) => connectToBoltvault(world.url, key, options);

  test("with a token reads its budget and models, and manages its children", async () => {
    const token = await world.makeToken({
      delegate: true,
      rpm: 9,
      models: ["gpt-4o-mini"],
      budgets: [{ usd: 2, period: "day" }],
    });
    const { client, call } = await connect(token.token);
    expect(client.getProtocolEra()).toBe(era);
    expect(await call("get_budget")).toMatchObject({ id: token.id, remainingUsd: 2 });
    expect(await call("list_models")).toMatchObject({ models: ["gpt-4o-mini"] });

    expect(await call("create_child", { name: "wide", limits: { rpm: 10 } })).toMatchObject({
      isError: true,
      error: { code: "invalid_request" },
    });
    expect(await call("create_child", { name: "typo", limits: { rmp: 1 } })).toMatchObject({
      isError: true,
      text: expect.stringContaining("rmp"),
    });
    const child = await call("create_child", { name: "helper" });
    expect(await outcome(world.chat(child))).toBe("200");
    expect((await call("list_children")).items).toMatchObject([{ id: child.id }]);
    expect(await call("kill_child", { id: token.id })).toMatchObject({ error: { code: "not_found" } });
    await call("kill_child", { id: child.id });
    expect(await outcome(world.chat(child))).toBe("401 token_killed");

    await world.admin("POST", `/tokens/${token.id}/kill`);
    await expect(call("get_budget")).rejects.toThrow();
  });

  test("with a management key makes, pauses and kills a token, and is told no provider's secret", async () => {
    const { id, key } = await world.admin("POST", "/management-keys", { name: "assistant" });
    const { call } = await connect(key);
    const token = await call("create_token", { name: "made by a model" });
    expect(await outcome(world.chat(token))).toBe("200");
    expect((await call("get_usage", { groupBy: "token", tokenId: token.id })).items).toMatchObject([
      { requests: 1 },
    ]);
    for (const name of ["list_tokens", "list_keys", "list_requests"]) {
      const { items } = await call(name);
      expect(items).not.toEqual([]);
      expect(JSON.stringify(items)).not.toContain(SECRET);
    }
    for (const [name, expected] of [
      ["pause_token", "403 token_paused"],
      ["resume_token", "200"],
      ["kill_token", "401 token_killed"],
    ]) {
      await call(name, { id: token.id });
      expect(await outcome(world.chat(token))).toBe(expected);
    }
    expect((await world.admin("GET", "/audit?limit=1")).items[0].actor).toContain(id);
  });
});

test("a token is offered no management tool, and none that its limits close", async () => {
  const { token } = await world.makeToken({ endpoints: ["generate"] });
  const { names, call } = await connectToBoltvault(world.url, token);
  expect(await names()).toEqual(["get_budget", "list_children", "kill_child"]);
  await expect(call("create_token", { name: "escape" })).rejects.toThrow(/not found/);
});

test("a stranger, and a token at the wrong address, are refused before any tool", async () => {
  const ping = { jsonrpc: "2.0", id: 1, method: "ping" };
  expect(await outcome(fetch(`${world.url}/api/mcp`, { method: "POST" }))).toBe("401 unauthorized");
  expect(await outcome(world.call({ token: "guess" }, "/api/mcp", ping))).toBe("401 unauthorized");
  const fenced = await world.makeToken({ ips: ["198.51.100.1"] });
  expect(await outcome(world.call(fenced, "/api/mcp", ping))).toBe("403 ip_not_allowed");
});

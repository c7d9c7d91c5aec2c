import { setTimeout as sleep } from "node:timers/promises";
import { describe, expect, test } from "vitest";
import { adminClient } from "../support/admin";
import { addMember, join } from "../support/team";
import { errorMessage, outcome, useWorld } from "../support/world";

const world = useWorld();
const add = (role, fields, inviter = world) => addMember(world.url, inviter, role, fields);
const invite = (fields = {}, by = world) => by.admin("POST", "/invites", { name: "guest", ...fields });
const byCookie = ({ cookie }, headers) =>
  outcome(fetch(`${world.url}/api/admin/me`, { headers: { cookie, ...headers } }));
const total = (usd) => ({ budgets: [{ usd, period: "total" }] });

describe("an invitation", () => {
  test("seats one person, however many race for it, and its page spends nothing", async () => {
    const { code, link } = await invite({ name: "<b>Guest</b>" });
    expect(await (await fetch(link)).text()).toContain("&lt;b&gt;Guest");
    const race = await Promise.all([1, 2, 3, 4].map(() => outcome(join(world.url, code))));
    expect(race.sort()).toEqual(["200", ...Array(3).fill("404 not_found")]);
  });

  test("is refused once expired, withdrawn, cut short, or its maker demoted", async () => {
    const admin = await add("admin");
    const [withdrawn, orphaned] = [await invite(), await invite({ role: "admin" }, admin)];
    const expiring = await invite({ expiresAt: new Date(Date.now() + 500).toISOString() });
    await world.admin("DELETE", `/invites/${withdrawn.id}`);
    await world.admin("PATCH", `/members/${admin.id}`, { role: "member" });
    await sleep(500);
    for (const { code } of [expiring, withdrawn, orphaned])
      expect(await outcome(join(world.url, code))).toBe("404 not_found");
    expect(await errorMessage(join(world.url, expiring.code.slice(0, -1)))).toContain("Copy all of it");
  });

  test("is not used up by someone who is a member already", async () => {
    const { code } = await invite();
    expect(await outcome(join(world.url, code, { cookie: (await add("viewer")).cookie }))).toBe(
      "409 conflict",
    );
    expect(await outcome(join(world.url, code))).toBe("200");
  });
});

describe("a member", () => {
  test("sees and reaches their own tokens, records and keys alone", async () => {
    const [member, other] = [await add("member"), await add("member")];
    const [own, theirs] = [await member.makeToken(), await other.makeToken()];
    const theirKey = await other.admin("POST", "/management-keys", { name: "theirs" });
    for (const token of [own, theirs]) await outcome(world.chat(token));

    for (const path of [
      "/tokens",
      "/tokens/active",
      "/requests",
      "/requests.csv",
      "/usage?groupBy=token",
      "/usage/series?groupBy=token",
    ]) {
      const text = await (await member.send("GET", path)).text();
      expect([text.includes(own.id), text.includes(theirs.id)], path).toEqual([true, false]);
    }
    const { items } = await member.admin("GET", "/members");
    expect(items.filter(({ spend }) => spend).map(({ id }) => id)).toEqual([member.id]);
    for (const [method, path] of [
      ...["", "/models", "/descendants"].map((rest) => ["GET", `/tokens/${theirs.id}${rest}`]),
      ...["kill", "pause", "resume", "rotate"].map((verb) => ["POST", `/tokens/${theirs.id}/${verb}`]),
      ["PATCH", `/tokens/${theirs.id}`],
      ["GET", `/routing/explain?model=gpt-4o&tokenId=${theirs.id}`],
      ["DELETE", `/management-keys/${theirKey.id}`],
    ])
      expect(await outcome(member.send(method, path)), path).toBe("404 not_found");
    expect(await outcome(world.call({ token: member.key }, `/api/playground?id=${theirs.id}`, {}))).toBe(
      "404 not_found",
    );
    await expect(member.makeToken({}, { parentId: theirs.id })).rejects.toThrow(/no token/);
    expect(await outcome(world.chat(theirs))).toBe("200");
  });

  test("has one budget over all their tokens and children, and usage and the audit trail name them", async () => {
    const member = await add("member", { name: "Spender", limits: total(0.01) });
    const { key } = await member.admin("POST", "/management-keys", { name: "script" });
    const parent = await adminClient(world.url, key).makeToken({ delegate: true });
    const child = await (await world.call(parent, "/v1/tokens", { name: "child" })).json();
    expect((await world.admin("GET", "/audit?limit=3")).items.map(({ memberName }) => memberName)).toEqual(
      Array(3).fill("Spender"),
    );

    world.provider.always({ outputTokens: "limit" });
    const tokens = [child, await member.makeToken()];
    await Promise.all(
      Array.from({ length: 12 }, (_, at) => outcome(world.chat(tokens[at % 2], { max_tokens: 3000 }))),
    );
    expect(await errorMessage(world.chat(await member.makeToken()))).toMatch(/^This token's owner's budget/);
    const { spentUsd } = (await member.admin("GET", "/me")).spend;
    expect(spentUsd).toSatisfy((usd) => usd > 0.009 && usd <= 0.01);
    expect((await world.admin("GET", "/usage?groupBy=member")).items).toContainEqual(
      expect.objectContaining({ group: member.id, label: "Spender", costUsd: spentUsd }),
    );

    await world.admin("PATCH", `/members/${member.id}`, { limits: total(1) });
    expect(await outcome(world.chat(child))).toBe("200");
  });

  test("who becomes a viewer has their tokens paused, and their key demoted with them", async () => {
    const member = await add("admin");
    const token = await member.makeToken();
    const script = adminClient(
      world.url,
      (await member.admin("POST", "/management-keys", { name: "s" })).key,
    );
    await world.admin("PATCH", `/members/${member.id}`, { role: "viewer" });
    expect(await outcome(world.chat(token))).toBe("403 token_paused");
    for (const caller of [member, script]) await expect(caller.makeToken()).rejects.toThrow(/403/);
    await world.admin("PATCH", `/members/${member.id}`, { role: "member" });
    expect(await outcome(world.chat(token))).toBe("200");
  });

  test("who is removed loses their streams, tokens, keys and sign-ins", async () => {
    const member = await add("admin");
    const token = await member.makeToken();
    const { key } = await member.admin("POST", "/management-keys", { name: "script" });
    world.provider.always({ endless: true });
    const { ended } = await world.openStream(token);
    await world.admin("DELETE", `/members/${member.id}`);

    expect(await byCookie(member)).toBe("401 unauthorized");
    for (const bearer of [key, member.key])
      expect(await outcome(adminClient(world.url, bearer).send("GET", "/me"))).toBe("401 unauthorized");
    expect(await outcome(world.chat(token))).toBe("401 token_killed");
    expect(await ended).toMatchObject({ code: "token_killed" });
    const again = await join(world.url, (await invite()).code, { cookie: member.cookie });
    expect((await again.json()).key, "they come back as someone new").toMatch(/^bvp_/);
    expect(await byCookie(member)).toBe("401 unauthorized");
  });

  test("who replaces their key ends its sessions, and a management key cannot do that for them", async () => {
    const member = await add("member");
    const script = adminClient(
      world.url,
      (await member.admin("POST", "/management-keys", { name: "s" })).key,
    );
    expect(await outcome(script.send("POST", "/me/rotate-key"))).toBe("403 forbidden");
    const { key } = await member.admin("POST", "/me/rotate-key");
    expect(await byCookie(member)).toBe("401 unauthorized");
    expect(await outcome(member.send("GET", "/me"))).toBe("401 unauthorized");
    const session = await fetch(`${world.url}/api/session`, {
      method: "POST",
      body: JSON.stringify({ key }),
    });
    expect(await byCookie({ cookie: session.headers.get("set-cookie").split(";")[0] })).toBe("200");
  });
});

describe("owners", () => {
  const inWorkspace = ({ id }, key) => adminClient(world.url, key, { "x-boltvault-workspace": id });

  test("are not made, changed or removed by an admin, and a founder stays one", async () => {
    const [admin, owner] = [await add("admin"), await add("owner")];
    for (const call of [
      ["POST", "/invites", { name: "x", role: "owner" }],
      ["PATCH", `/members/${admin.id}`, { role: "owner" }],
      ["PATCH", `/members/${owner.id}`, { role: "viewer" }],
      ["DELETE", `/members/${owner.id}`],
    ])
      expect(await outcome(admin.send(...call))).toBe("403 forbidden");
    const founder = await world.admin("GET", "/me");
    expect(await outcome(owner.send("DELETE", `/members/${founder.id}`))).toBe("409 conflict");
  });

  test("cannot all leave, even at the same moment", async () => {
    const workspace = await world.admin("POST", "/workspaces", { name: "Team" });
    const first = inWorkspace(workspace, world.adminKey);
    expect(await errorMessage(first.send("DELETE", "/me"))).toContain("last owner");
    const second = await add("owner", {}, first);
    const race = await Promise.all([first, second].map((owner) => outcome(owner.send("DELETE", "/me"))));
    expect(race.sort()).toEqual(["200", "409 conflict"]);
  });

  test("one person has a role in each of their workspaces, and a management key stays in its own", async () => {
    const person = await add("viewer");
    const workspace = await world.admin("POST", "/workspaces", { name: "Lab" });
    const there = inWorkspace(workspace, person.key);
    expect(await outcome(there.send("GET", "/me"))).toBe("401 unauthorized");
    const { code } = await invite({ role: "admin" }, inWorkspace(workspace, world.adminKey));
    expect(await (await join(world.url, code, { cookie: person.cookie })).json()).toEqual({
      workspaceId: workspace.id,
      key: null,
    });
    expect((await person.admin("GET", "/workspaces")).items).toMatchObject([
      { name: "Lab", role: "admin" },
      { role: "viewer" },
    ]);
    expect((await there.admin("GET", "/keys")).items).toEqual([]);

    const { key } = await person.admin("POST", "/management-keys", { name: "script" });
    expect((await adminClient(world.url, key).admin("GET", "/workspaces")).items).toHaveLength(1);
    expect(await outcome(inWorkspace(workspace, key).send("GET", "/me"))).toBe("403 forbidden");
    await world.admin("DELETE", `/members/${person.id}`);
    expect(await byCookie(person, { "x-boltvault-workspace": "ws_owner" })).toBe("401 unauthorized");
    expect(await byCookie(person)).toBe("200");
  });
});

import { readFileSync } from "node:fs";
import { beforeAll, describe, expect, test } from "vitest";
import { adminClient, SECRET } from "../support/admin";
import { sdks } from "../support/sdks";
import { addMember } from "../support/team";
import { errorMessage, HELLO, outcome, useWorld } from "../support/world";

const world = useWorld();
const total = (usd) => ({ budgets: [{ usd, period: "total" }] });
const role = (name, fields) => ({ name, agent: "openai-sdk", models: ["gpt-4o-mini"], ...fields });
const alias = (name, ...models) => ({
  name,
  strategy: "in_order",
  targets: models.map((model) => ({ model })),
});
const document = (fields) => ({
  formatVersion: 1,
  name: "Revue de café",
  limits: total(5),
  roles: [role("writer")],
  ...fields,
});
const create = (fields, by = world) => by.admin("POST", "/blueprints", { document: document(fields) });
const edit = ({ id }, baseVersion, fields, by = world) =>
  by.send("PUT", `/blueprints/${id}`, { baseVersion, document: document(fields) });
const launch = ({ id }, body, by = world) => by.admin("POST", `/blueprints/${id}/launch`, body);
const refusedLaunch = ({ id }, by = world) => errorMessage(by.send("POST", `/blueprints/${id}/launch`));
const everything = () =>
  Promise.all(
    ["blueprints", "aliases", "tokens", "audit"].map(async (list) =>
      (await world.admin("GET", `/${list}`)).items.map(({ id }) => id),
    ),
  );

let member;
beforeAll(async () => {
  member = await addMember(world.url, world, "member");
});

describe("a launch", () => {
  test("gives each role a working token under one parent, whose kill stops them all", async () => {
    const roles = [
      role("writer", { limits: { cacheSeconds: 60, delegate: true, rpm: null } }),
      role("critic", {
        agent: "claude-code",
        models: ["claude-sonnet-*", "claude-haiku-4-5"],
        limits: total(1),
      }),
    ];
    const launched = await launch(await create({ roles }), {}, member);
    const [writer, critic] = launched.roles;
    expect(writer.environment).toEqual({
      OPENAI_BASE_URL: `${world.url}/api/v1`,
      OPENAI_API_KEY: writer.token,
    });
    expect(critic.snippets.at(-1).snippet).toContain(critic.token);
    await sdks(world.url, critic).anthropic.messages.create({
      model: critic.model,
      max_tokens: 20,
      messages: HELLO,
    });
    expect(await outcome(world.chat(critic))).toBe("403 model_not_allowed");
    expect(await world.admin("GET", `/tokens/${critic.tokenId}`)).toMatchObject({
      parentId: launched.tokenId,
      memberId: member.id,
      limits: total(1),
    });
    await expect
      .poll(async () => (await world.admin("GET", `/tokens/${launched.tokenId}`)).spentUsd)
      .toBeGreaterThan(0);

    world.provider.next({ endless: true });
    const stream = await world.openStream(writer);
    await member.admin("POST", `/tokens/${launched.tokenId}/kill`);
    expect(await stream.ended).toMatchObject({ code: "token_killed" });
    expect(await outcome(world.chat(critic))).toBe("401 token_killed");
  });

  test("holds a role to the shared budget", async () => {
    const { roles } = await launch(await create({ limits: total(0) }));
    expect(await outcome(world.chat(roles[0]))).toBe("402 budget_exhausted");
  });

  test("finds the workspace's own agent by name, and takes those of its limits that fit", async () => {
    const limits = { ...total(50), rpm: 7, rpd: 9 };
    await world.admin("POST", "/agents", {
      name: "Crawler",
      description: "Reads pages",
      wire: "chat",
      snippet: "crawl {{token}}",
      limits,
    });
    const { roles } = await launch(
      await create({ roles: [role("a", { agent: "Crawler", limits: { rpd: 20 } })] }),
    );
    expect(roles[0].snippets[0].snippet).toBe(`crawl ${roles[0].token}`);
    expect((await world.admin("GET", `/tokens/${roles[0].tokenId}`)).limits).toEqual({
      rpm: 7,
      rpd: 20,
      models: ["gpt-4o-mini"],
    });
  });

  test("makes missing aliases for an admin alone, and overwrites or shadows nothing", async () => {
    const roles = [role("writer", { models: ["outer"] })];
    const blueprint = await create({
      roles,
      aliases: [alias("outer", "inner"), alias("inner", "gpt-4o-mini")],
    });
    expect(await refusedLaunch(blueprint, member)).toContain("Ask an admin");
    expect((await launch(blueprint)).newAliases).toEqual(["inner", "outer"]);
    expect(
      await outcome(world.chat((await launch(blueprint, {}, member)).roles[0], { model: "outer" })),
    ).toBe("200");

    const clashing = await create({
      aliases: [alias("inner", "gpt-4o"), alias("gpt-4o", "gpt-5"), alias("fine", "gpt-5")],
    });
    const before = await everything();
    expect((await refusedLaunch(clashing)).split("\n")).toEqual([
      expect.stringContaining('"inner" is in_order (gpt-4o-mini) in this workspace'),
      expect.stringContaining('"gpt-4o" reads as a real model'),
    ]);
    expect(await everything()).toEqual(before);
  });

  test("that fails part of the way leaves nothing", async () => {
    for (const each of [alias("d1", "gpt-4o"), alias("d2", "d1"), alias("d3", "d2")])
      await world.admin("POST", "/aliases", each);
    const blueprint = await create({ aliases: [alias("shallow", "gpt-4o"), alias("d4", "d3")] });
    const before = await everything();
    expect(await refusedLaunch(blueprint)).toContain("aliases deep");
    expect(await everything()).toEqual(before);
  });
});

test("of two edits from one version, one wins, and the earlier version still launches", async () => {
  const blueprint = await create({}, member);
  const race = await Promise.all(
    ["a", "b"].map((name) => outcome(edit(blueprint, 1, { roles: [role(name)] }, member))),
  );
  expect(race.sort()).toEqual(["200", "409 conflict"]);
  expect((await launch(blueprint, { version: 1 })).roles[0].name).toBe("writer");
  expect(await outcome(edit(blueprint, 2, {}))).toBe("200");
  expect(await outcome(edit(await create(), 1, {}, member))).toBe("403 forbidden");
});

test("another workspace sees a shared document alone, and keeps its fork", async () => {
  const { id: workspaceId } = await world.admin("POST", "/workspaces", { name: "elsewhere" });
  const inviter = adminClient(world.url, world.adminKey, { "x-boltvault-workspace": workspaceId });
  const [author, neighbour] = [await addMember(world.url, inviter, "member"), inviter];
  const blueprint = await create({ description: "private draft" }, author);
  const path = `/blueprints/${blueprint.id}`;
  await outcome(edit(blueprint, 1, {}, author));
  expect(await outcome(world.send("POST", `${path}/unshare`))).toBe("404 not_found");
  await author.admin("POST", `${path}/share`);

  const seen = await member.admin("GET", "/blueprints?source=others");
  expect(seen.items).toMatchObject([
    { id: blueprint.id, version: 2, authorName: null, can: { edit: false } },
  ]);
  expect(JSON.stringify(seen)).not.toMatch(/ws_|mem_|elsewhere/);
  expect((await member.admin("GET", `${path}/versions`)).items).toMatchObject([{ version: 2 }]);
  expect(await outcome(member.send("GET", `${path}?version=1`))).toBe("404 not_found");
  expect(await refusedLaunch(blueprint, member)).toContain("version: name the one");
  expect(await outcome(edit(blueprint, 2, {}))).toBe("403 forbidden");
  expect(await outcome(member.send("POST", `${path}/unshare`))).toBe("403 forbidden");

  const fork = await member.admin("POST", `${path}/fork`, { name: "Mine" });
  await world.admin("POST", `${path}/unshare`);
  expect(await outcome(member.send("GET", path))).toBe("404 not_found");
  expect((await neighbour.admin("GET", "/audit")).items[0]).toMatchObject({
    action: "blueprint.unshare",
    memberId: null,
  });
  await author.admin("DELETE", path);
  expect(await member.admin("GET", `/blueprints/${fork.id}`)).toMatchObject({
    name: "Mine",
    origin: { id: blueprint.id, version: 2 },
  });
});

describe("an import", () => {
  test("reads an export however Windows saved it", async () => {
    const exported = await world.admin("GET", `/blueprints/${(await create()).id}/export`);
    const text = `\uFEFF${JSON.stringify(exported, null, 2).replaceAll("\n", "\r\n")}\r\n`;
    const utf16 = Buffer.from(text, "utf16le");
    const files = [Buffer.from(text), utf16, Buffer.from(utf16).swap16()];
    for (const body of [{ text }, ...files.map((bytes) => ({ base64: bytes.toString("base64") }))])
      expect((await world.admin("POST", "/blueprints/import", body)).document).toEqual(exported);
  });

  test("takes the manual's example, which launches", async () => {
    const text = /```json\n(.*?)```/s.exec(readFileSync("docs/blueprints.md", "utf8"))[1];
    const { roles } = await launch(await world.admin("POST", "/blueprints/import", { text }));
    expect(roles.map(({ model }) => model)).toEqual(["smart", "gpt-5-mini"]);
  });

  test.each([
    ["a stray comma", '{\r\n  "roles": [1,]\r\n}', [/^Line 2, column 15: this is not valid JSON/]],
    ["a missing comma", '{\n"a": true\n"b": 1}', [/^Line 3, column 1: /]],
    ["a file cut short", '{"name": "Rev', [/^Line 1, column 14: the file ends/]],
    ["a repeated field", '{"name": "a", "name": "b"}', [/^The file has a duplicate key, "name"/]],
    ["a later format", { formatVersion: 2, steps: [] }, [/Upgrade/]],
    [
      "a secret",
      { description: `use ${SECRET}`, [SECRET]: 1 },
      [/^description: .* key/, /^The document: .* key/],
    ],
    [
      "wrong fields",
      { limits: {}, roles: [role("a", { agent: undefined, models: ["$(id)"], keyIds: [] })] },
      [/^limits.budgets: /, /^roles.0.agent: is missing/, /^roles.0.models.0: /, /^roles.0.keyIds: unknown/],
    ],
    [
      "contradictions, and what the workspace lacks",
      {
        roles: [role("a", { limits: total(6) }), role("a", { agent: "nobody", models: ["grok-4"] })],
        aliases: [alias("x", "y"), alias("y", "x")],
      },
      [
        /^roles.1.name: /,
        /^roles.0.limits.budgets: /,
        /cycle/,
        /cycle/,
        /no agent "nobody"/,
        /^roles.1.models.0: .* xAI key/,
      ],
    ],
  ])("names %s, and changes nothing", async (_, file, lines) => {
    const before = await everything();
    const text = typeof file === "string" ? file : JSON.stringify(document(file));
    const message = await errorMessage(world.send("POST", "/blueprints/import", { text }));
    expect(message.split("\n")).toEqual(lines.map((line) => expect.stringMatching(line)));
    expect(message).not.toContain(SECRET);
    expect(await everything()).toEqual(before);
  });
});

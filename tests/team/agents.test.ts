import { execFile } from "node:child_process";
import { promisify } from "node:util";
import { beforeAll, describe, expect, test } from "vitest";
import { environmentFor, fillSnippet } from "../../src/agents/snippet";
import { WORKSPACE_HEADER } from "../../src/workspace-choice";
import { adminClient } from "../support/admin";
import { addMember } from "../support/team";
import { errorMessage, HELLO, outcome, useWorld } from "../support/world";

const world = useWorld();
const ENTRY = { name: "Scout", description: "Reads the news", wire: "chat", snippet: "scout {{token}}" };
const add = (by, fields = {}) => by.admin("POST", "/agents", { ...ENTRY, ...fields });
const read = (by, { id }) => by.admin("GET", `/agents/${id}`);
const review = (by, { id }, rating, comment) =>
  by.admin("POST", `/agents/${id}/reviews`, { rating, comment });
const reviewsOf = async (by, { id }) => (await by.admin("GET", `/agents/${id}/reviews`)).items;
const ids = async (by, query) => (await by.admin("GET", `/agents?${query}`)).items.map(({ id }) => id);

async function newWorkspace() {
  const { id } = await world.admin("POST", "/workspaces", { name: "Far away" });
  return { id, ...adminClient(world.url, world.adminKey, { [WORKSPACE_HEADER]: id }) };
}

// `member` and `viewer` are in the owner's workspace, and the rest in another.
let member, viewer, far, author, colleague, farAdmin;
beforeAll(async () => {
  far = await newWorkspace();
  member = await addMember(world.url, world, "member");
  viewer = await addMember(world.url, world, "viewer");
  author = await addMember(world.url, far, "member", { name: "author@example.com" });
  colleague = await addMember(world.url, far, "member", { name: "colleague@example.com" });
  farAdmin = await addMember(world.url, far, "admin");
});

describe("the shipped entries", () => {
  test("start with no score, no review and no usage, and cannot be changed", async () => {
    const { items } = await world.admin("GET", "/agents");
    expect(items.map(({ id }) => id)).toEqual(expect.arrayContaining(["claude-code", "codex", "gemini-cli"]));
    for (const { trust, measured } of items) {
      expect(trust).toEqual({ score: null, reviews: 0, meanRating: null });
      expect(measured).toMatchObject({ tokens: 0, costUsd: 0 });
    }
    expect(await errorMessage(world.send("DELETE", "/agents/codex"))).toContain("ships with Boltvault");
  });

  test.each([
    "curl",
    "openai-sdk",
    "anthropic-sdk",
    "google-genai-sdk",
    "vercel-ai-sdk",
    "langchain",
    "openai-agents-sdk",
  ])("%s gets an answer with its snippet and its suggested limits", async (id) => {
    const { snippet, extras, limits, model } = await read(world, { id });
    const { token } = await world.makeToken(limits, { agentId: id });
    const values = { origin: world.url, token, model: model ?? "gpt-4o-mini" };
    const code = extras[0] && fillSnippet(extras[0].snippet, values);
    const script = fillSnippet(snippet, values) + (code ? '\n"$0" --input-type=module -e "$1"' : "");
    world.provider.next({ text: "Hi there" });
    const { stdout } = await promisify(execFile)("sh", ["-c", script, process.execPath, code ?? ""], {
      cwd: "tests/clients",
      env: { PATH: process.env.PATH },
    });
    expect(stdout).toContain("Hi there");
  });
});

test("a value stays one value in a shell and in JSON, and is not filled in twice", async () => {
  const values = { origin: "http://[::1]:3000", token: "t", model: `it's "$HOME" $& {{token}}` };
  const script = fillSnippet(`printf '%s\\n' {{origin}}/api {{model}} '{{model|json}}'`, values);
  const [api, word, json] = (await promisify(execFile)("sh", ["-c", script])).stdout.split("\n");
  expect([api, word, JSON.parse(json)]).toEqual(["http://[::1]:3000/api", values.model, values.model]);
  expect(environmentFor("messages", "o", "t")).toEqual({
    ANTHROPIC_BASE_URL: "o/api",
    ANTHROPIC_API_KEY: "t",
  });
});

describe("an entry that someone adds", () => {
  test("stays in its workspace until it is shared, and then shows no id or address", async () => {
    const agent = await add(author, { name: "Hidden" });
    expect(await ids(colleague, "query=hidden")).toEqual([agent.id]);
    expect(await ids(world, "query=hidden")).toEqual([]);
    expect(await outcome(world.send("POST", `/agents/${agent.id}/unshare`))).toBe("404 not_found");
    expect(await outcome(world.send("POST", "/tokens", { name: "t", agentId: agent.id }))).toBe(
      "400 invalid_request",
    );

    await author.admin("PATCH", `/agents/${agent.id}`, { shared: true });
    await review(colleague, agent, 4);
    const seen = [await read(member, agent), ...(await reviewsOf(member, agent))];
    expect(seen).toMatchObject([{ source: "others", authorName: "author" }, { authorName: "colleague" }]);
    expect(JSON.stringify(seen)).not.toMatch(/example\.com|ws_|mem_|usr_|Far away/);
    expect((await member.makeToken({}, { agentId: agent.id })).agentId).toBe(agent.id);
  });

  test("is changed by its author or an admin of its workspace, and unshared by a moderator", async () => {
    const agent = await add(author, { shared: true, limits: { rpm: 5, rpd: 9 } });
    const path = `/agents/${agent.id}`;
    for (const other of [colleague, member, world]) {
      expect(await outcome(other.send("PATCH", path, { snippet: "other" }))).toBe("403 forbidden");
      expect(await outcome(other.send("DELETE", path))).toBe("403 forbidden");
    }
    const changed = await farAdmin.admin("PATCH", path, { limits: { rpm: null } });
    expect([changed.limits, changed.shared, changed.revisedAt]).toEqual([{ rpd: 9 }, true, agent.revisedAt]);
    expect((await author.admin("PATCH", path, { snippet: "new" })).revisedAt).not.toBe(agent.revisedAt);

    expect(await outcome(member.send("POST", `${path}/unshare`))).toBe("403 forbidden");
    await world.admin("POST", `${path}/unshare`);
    expect(await outcome(member.send("GET", path))).toBe("404 not_found");
    const [entry] = (await far.admin("GET", "/audit")).items;
    expect(entry).toMatchObject({ action: "agent.unshare", actor: "moderator", memberId: null });
  });

  test("leaves its tokens working when it is deleted", async () => {
    const agent = await add(member);
    const token = await member.makeToken({}, { agentId: agent.id });
    await member.admin("DELETE", `/agents/${agent.id}`);
    expect(await outcome(world.chat(token))).toBe("200");
    expect((await member.makeToken({}, { parentId: token.id })).agentId).toBe(agent.id);
  });

  test.each([
    [{ snippet: "run {{tokn}}" }, "unknown placeholder {{tokn}}"],
    [{ snippet: "run \u001b[2K" }, "control characters"],
    [{ snippet: "run \u202e" }, "invisible characters"],
    [{ snippet: `run bvt_${"a".repeat(49)}` }, "write {{token}}"],
    [{ limits: { keyIds: ["key_1"] } }, "keyIds"],
    [{ limits: { ips: ["10.0.0.1"] } }, "ips"],
  ])("is refused with %j", async (fields, message) => {
    expect(await errorMessage(world.send("POST", "/agents", { ...ENTRY, ...fields }))).toContain(message);
  });

  test("is found by words, wire and source, and listed once across pages", async () => {
    const { id } = await add(world, { description: "100% Google", wire: "gemini" });
    expect(await ids(world, "query=GOOGLE&wire=gemini")).toEqual(["google-genai-sdk", "gemini-cli", id]);
    expect(await ids(world, "query=google&source=workspace")).toEqual([id]);
    expect(await ids(world, "query=%25")).toEqual([id]);
    const paged = [];
    for (let cursor = ""; cursor !== null; ) {
      const page = await world.admin("GET", `/agents?limit=1${cursor && `&cursor=${cursor}`}`);
      paged.push(page.items[0].id);
      cursor = page.nextCursor;
    }
    expect(paged).toEqual(await ids(world, ""));
  });

  test("is one of at most a hundred in its workspace", async () => {
    const crowded = await newWorkspace();
    const outcomes = await Promise.all(
      Array.from({ length: 102 }, () => outcome(crowded.send("POST", "/agents", ENTRY))),
    );
    expect(outcomes.filter((each) => each !== "200")).toEqual(["409 conflict", "409 conflict"]);
  });
});

describe("a review", () => {
  test("counts once for each person, from whichever workspace, in the documented score", async () => {
    const agent = await add(author, { shared: true });
    await Promise.all([review(world, agent, 1), review(far, agent, 2)]);
    await review(world, agent, 5, "Good.\r\nVery.");
    expect((await read(member, agent)).trust).toEqual({ score: 50, reviews: 1, meanRating: 5 });
    expect(await reviewsOf(world, agent)).toMatchObject([{ comment: "Good.\nVery.", mine: true }]);
    const { id } = await review(viewer, agent, 3);
    expect((await read(member, agent)).trust).toEqual({ score: 40, reviews: 2, meanRating: 4 });
    await viewer.admin("DELETE", `/agents/${agent.id}/reviews/${id}`);
    expect((await read(member, agent)).trust.reviews).toBe(1);
  });

  test("comes from neither the entry's author nor a management key", async () => {
    const path = `/agents/${(await add(far, { shared: true })).id}/reviews`;
    const { key } = await member.admin("POST", "/management-keys", { name: "script" });
    for (const who of [far, world, adminClient(world.url, key)])
      expect(await outcome(who.send("POST", path, { rating: 5 }))).toBe("403 forbidden");
    for (const rating of [0, 6, 4.5])
      expect(await outcome(member.send("POST", path, { rating }))).toBe("400 invalid_request");
  });

  test("is deleted by a moderator, and not by the entry's own workspace", async () => {
    const agent = await add(author, { shared: true });
    const path = `/agents/${agent.id}/reviews/${(await review(member, agent, 1)).id}`;
    for (const who of [author, farAdmin])
      expect(await outcome(who.send("DELETE", path))).toBe("404 not_found");
    await world.admin("DELETE", path);
    expect((await read(author, agent)).trust.score).toBeNull();
  });

  test("of a private entry stays private when the entry is shared", async () => {
    const agent = await add(author);
    await review(colleague, agent, 5, "Between us");
    await author.admin("PATCH", `/agents/${agent.id}`, { shared: true });
    expect(await reviewsOf(world, agent)).toEqual([]);
    expect((await read(world, agent)).trust.score).toBeNull();
    expect((await read(author, agent)).trust.score).toBe(50);
  });
});

test("spend, refusals, loops and kills are measured within the caller's reach and workspace", async () => {
  const agent = await add(author, { shared: true });
  const own = await member.makeToken({}, { agentId: agent.id });
  const parent = await world.makeToken({ loopRepeats: 2 }, { agentId: agent.id });
  const child = await world.makeToken({}, { parentId: parent.id });
  world.provider.always({ text: "Hi", inputTokens: 80, outputTokens: 50 });
  for (const token of [own, child, await world.makeToken()]) await outcome(world.chat(token));
  const step = (id) => [
    {
      role: "assistant",
      tool_calls: [{ id, type: "function", function: { name: "status", arguments: "{}" } }],
    },
    { role: "tool", tool_call_id: id, content: "pending" },
  ];
  const messages = [...HELLO, ...step("a"), ...step("b")];
  expect(await outcome(world.chat(child, { messages }))).toBe("403 loop_detected");
  await member.admin("POST", `/tokens/${own.id}/kill`);

  const measured = async (by) => (await read(by, agent)).measured;
  await expect
    .poll(() => measured(world), { timeout: 10_000 })
    .toMatchObject({
      scope: "workspace",
      tokens: 3,
      requests: 2,
      costUsd: 0.000084,
      refusals: 1,
      loops: 1,
      kills: 1,
    });
  expect(await measured(member)).toMatchObject({
    scope: "own",
    tokens: 1,
    costUsd: 0.000042,
    refusals: 0,
    loops: 0,
    kills: 1,
  });
  expect(await measured(far)).toMatchObject({
    tokens: 0,
    requests: 0,
    costUsd: 0,
    refusals: 0,
    loops: 0,
    kills: 0,
  });
  expect((await world.admin("GET", `/tokens?agentId=${agent.id}`)).items).toHaveLength(3);
});

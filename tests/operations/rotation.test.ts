import { setTimeout as sleep } from "node:timers/promises";
import pg from "pg";
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { runDailyJob } from "../../src/control/daily/run";
import { createKey } from "../../src/control/keys/create";
import { createMcpServer } from "../../src/control/mcp-servers/create";
import { getRotation } from "../../src/control/rotation/get";
import { runRotation } from "../../src/control/rotation/run";
import { mcpServers } from "../../src/db/schema";
import { insertWorkspace, OWNER_WORKSPACE } from "../../src/db/workspaces";
import { mcpServerBinding } from "../../src/vault/bindings";
import { reseal } from "../../src/vault/rotation";
import { SECRET } from "../support/admin";
import { startInstance } from "../support/instance";
import { startProvider } from "../support/provider";
import { openTestRuntime } from "../support/runtime";
import { hasStores, startStores } from "../support/stores";
import { gatewayClient, outcome } from "../support/world";

const [OLD, NEW] = ["0a", "0b"].map((byte) => byte.repeat(32));
const keyed = (current, previous = "") => ({ VAULT_MASTER_KEY: current, VAULT_PREVIOUS_KEYS: previous });

describe.skipIf(!hasStores)("master key rotation", () => {
  let stores;
  beforeAll(async () => {
    stores = await startStores();
  });
  afterAll(() => stores?.close());

  async function start(...keys) {
    const instance = await startInstance({ ...stores.selfHosted, ...keyed(...keys) });
    onTestFinished(() => instance.stop("SIGKILL"));
    return { ...instance, ...gatewayClient(instance.url) };
  }

  /** Runs a statement and leaves it uncommitted. `blocks` resolves once another waits for it. */
  async function uncommitted(statement) {
    const client = new pg.Client(stores.postgres.url);
    await client.connect();
    await client.query(`begin; ${statement}`);
    const waiting =
      "select from pg_locks where not granted and pg_backend_pid() = any(pg_blocking_pids(pid))";
    return {
      blocks: () =>
        expect.poll(async () => (await client.query(waiting)).rowCount, { timeout: 9000 }).toBe(1),
      commit: () => client.query("commit").then(() => client.end()),
    };
  }

  test("no request fails through a rolling change, a crash in mid-run and the old key's removal", async () => {
    const provider = await startProvider({ secret: SECRET });
    onTestFinished(() => provider.close());
    const [before, after] = await Promise.all([start(OLD, NEW), start(NEW, OLD)]);
    await before.admin("PATCH", "/workspace", { limits: { rpm: null } });
    await before.addKey("openai", provider);
    await after.addKey("anthropic", provider);
    const doomed = await before.addKey("google", provider);
    const token = await before.makeToken();
    const model = "claude-haiku-4-5";
    const respond = (instance, fields) =>
      instance.openai(token).responses.create({ model, input: "Hi", ...fields });
    const responses = await Promise.all(Array.from({ length: 25 }, () => respond(before)));

    let serving = [before, after];
    const outcomes = new Set();
    const round = async () => {
      const calls = serving.flatMap((instance) => [instance.chat(token), instance.chat(token, { model })]);
      for (const result of await Promise.all(calls.map((call) => outcome(call).catch(String))))
        outcomes.add(result);
    };
    let current;
    const traffic = (async () => {
      while (serving.length > 0) {
        current = round();
        await current;
        await sleep(20);
      }
    })();
    const serveFrom = async (...instances) => {
      serving = instances;
      await current;
    };

    const crashing = await start(NEW, OLD);
    await serveFrom(after, crashing);
    await before.stop();
    expect(await after.admin("GET", "/rotation")).toMatchObject({
      scope: "deployment",
      remaining: 27,
      missingKey: 0,
    });

    const kill = await uncommitted(
      `update provider_keys set status = 'killed', sealed_secret = null where id = '${doomed.id}'`,
    );
    const snag = await uncommitted(
      "select from stored_responses where id = (select id from stored_responses order by id offset 2 limit 1) for update",
    );
    const interrupted = crashing.send("POST", "/rotation").catch(() => "interrupted");
    await kill.blocks();
    await kill.commit();
    await snag.blocks();
    await serveFrom(after);
    await crashing.stop("SIGKILL");
    expect(await interrupted).toBe("interrupted");
    expect((await after.admin("GET", "/rotation")).remaining).toBe(23);
    await snag.commit();

    expect(await after.admin("POST", "/rotation")).toMatchObject({ remaining: 0, damaged: [] });
    expect(
      await stores.postgres.query(`select sealed_secret from provider_keys where id = '${doomed.id}'`),
    ).toEqual([{ sealed_secret: null }]);
    const { items } = await after.admin("GET", "/audit");
    expect(items.filter(({ action }) => action === "rotation.run")).toHaveLength(2);

    const final = await start(NEW);
    await serveFrom(final);
    await round();
    for (const { id } of responses) expect((await final.openai(token).responses.retrieve(id)).id).toBe(id);
    await serveFrom();
    await traffic;
    expect([...outcomes]).toEqual(["200"]);
  }, 90_000);

  /** Three workspaces with a key each under the old master key, and a runtime that has moved on. */
  async function threeWorkspaces(previous = OLD) {
    const DATABASE_URL = await stores.postgres.newDatabase();
    const open = async (...keys) => {
      const runtime = await openTestRuntime({
        ...stores.selfHosted,
        REDIS_URL: "",
        DATABASE_URL,
        ...keyed(...keys),
      });
      onTestFinished(() => runtime.close());
      return runtime;
    };
    const [old, runtime] = [await open(OLD), await open(NEW, previous)];
    const keys = [];
    const contexts = [OWNER_WORKSPACE, "ws_ann", "ws_bob"].map((workspaceId) => ({
      runtime,
      workspaceId,
      actor: "test",
    }));
    for (const context of contexts) {
      await insertWorkspace(old.db, context.workspaceId, "Test");
      keys.push(
        await createKey(
          { ...context, runtime: old },
          { provider: "openai", label: "key", secret: SECRET, models: [] },
        ),
      );
    }
    return { old, runtime, contexts, keys, query: (text) => stores.postgres.query(text, DATABASE_URL) };
  }

  test("a workspace reaches its own rows, and the owner everyone's", async () => {
    const [owner, ann, bob] = (await threeWorkspaces()).contexts;
    expect(await runRotation(ann)).toMatchObject({ scope: "workspace", resealed: 1, remaining: 0 });
    expect((await getRotation(bob)).remaining).toBe(1);
    expect(await runRotation(owner)).toMatchObject({ scope: "deployment", resealed: 2, remaining: 0 });
  });

  test("the daily job finishes what a run had no time for, and names a row that does not open", async () => {
    const { runtime, keys, query } = await threeWorkspaces();
    expect((await reseal(runtime, Date.now())).resealed).toBe(0);
    await query(`update provider_keys set base_url = 'https://elsewhere.example' where id = '${keys[0].id}'`);
    expect((await runDailyJob(runtime)).rotation).toEqual({
      resealed: 2,
      damaged: [keys[0].id],
      remaining: 1,
      missingKey: 0,
    });
  });

  test("an MCP server's credential is re-sealed too, and still opens", async () => {
    const {
      old,
      runtime,
      contexts: [owner],
    } = await threeWorkspaces();
    // Saving a server connects to nothing.
    const save = (url) => createMcpServer({ ...owner, runtime: old }, { name: "notes", url, secret: SECRET });
    await expect(save("https://10.0.0.1/mcp")).rejects.toThrow(/private address/);
    await save("https://93.184.215.14/mcp");
    expect(await runRotation(owner)).toMatchObject({ resealed: 4, remaining: 0 });
    const [row] = await runtime.db.select().from(mcpServers);
    expect(row.sealedSecret).toContain(runtime.keyring.currentId);
    expect(runtime.keyring.open(row.sealedSecret, mcpServerBinding(row))).toBe(SECRET);
  });

  test("rows whose master key is not set are counted and left alone", async () => {
    const [owner] = (await threeWorkspaces("")).contexts;
    expect(await runRotation(owner)).toMatchObject({ resealed: 0, remaining: 3, missingKey: 3 });
  });
});

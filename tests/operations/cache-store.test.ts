import { afterAll, beforeAll, describe, expect, onTestFinished, test } from "vitest";
import { pruneCache } from "../../src/control/daily/prune";
import { OWNER_WORKSPACE } from "../../src/db/workspaces";
import { findEntry, saveEntry } from "../../src/gateway/cache/store";
import { Keyring } from "../../src/vault/keyring";
import { reseal } from "../../src/vault/rotation";
import { SECRET } from "../support/admin";
import { startInstance } from "../support/instance";
import { startProvider } from "../support/provider";
import { openTestRuntime } from "../support/runtime";
import { hasStores, startStores } from "../support/stores";
import { gatewayClient, outcome } from "../support/world";

describe.skipIf(!hasStores)("the cache's table", () => {
  let stores;
  let runtime;
  beforeAll(async () => {
    stores = await startStores();
    runtime = await openTestRuntime(stores.selfHosted);
  });
  afterAll(async () => {
    await runtime?.close();
    await stores?.close();
  });
  const query = (text) => stores.postgres.query(text);
  const ids = async () => (await query("select id from cached_answers order by id")).map(({ id }) => id);
  const place = (id, workspaceId = OWNER_WORKSPACE) => ({ workspaceId, id });
  const save = (id, text = "A private answer") => saveEntry(runtime, place(id), { text }, 600);

  test("is sealed, bounded, pruned, and emptied by a new master key", async () => {
    for (const id of ["a", "b", "c"]) await save(id);
    expect(JSON.stringify(await query("select * from cached_answers"))).not.toContain("private");
    expect(await findEntry(runtime, place("a"), 600)).toMatchObject({ text: "A private answer" });
    expect(await findEntry(runtime, place("a", "ws_other"), 600)).toBeUndefined();

    await query(
      "update cached_answers set bytes = 30 * 1024 * 1024, created_at = now() - interval '1 s' * (100 - ascii(id))",
    );
    await save("d", "x".repeat(2 ** 20));
    expect(await ids()).toEqual(["b", "c", "d"]);

    await query("update cached_answers set expires_at = now() - interval '1 s' where id = 'b'");
    expect(await pruneCache(runtime, Infinity)).toBe(1);

    await reseal(runtime, Infinity);
    expect(await ids()).toEqual(["c", "d"]);
    await reseal({ db: runtime.db, keyring: new Keyring("0c".repeat(32)) }, Infinity);
    expect(await ids()).toEqual([]);
  });

  test("fails no request when a row is damaged or the table is gone", async () => {
    const provider = await startProvider({ secret: SECRET });
    const instance = await startInstance(stores.selfHosted);
    onTestFinished(() => Promise.all([provider.close(), instance.stop("SIGKILL")]));
    await instance.addKey("openai", provider);
    const token = await instance.makeToken({ cacheSeconds: 600 });
    for (const harm of ["select", "update cached_answers set sealed = 'v1'", "drop table cached_answers"]) {
      await query(harm);
      expect(await outcome(gatewayClient(instance.url).chat(token))).toBe("200");
    }
    expect(provider.requests).toHaveLength(3);
  });
});

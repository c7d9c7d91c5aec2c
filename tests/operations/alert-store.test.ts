import { setTimeout as sleep } from "node:timers/promises";
import { Webhook } from "standardwebhooks";
import { afterAll, beforeAll, beforeEach, describe, expect, onTestFinished, test } from "vitest";
import { Alerts } from "../../src/alerts/alerts";
import { ownerContext } from "../../src/control/context";
import { runDailyJob } from "../../src/control/daily/run";
import { createWebhook } from "../../src/control/webhooks/create";
import { listDeliveries } from "../../src/control/webhooks/list-deliveries";
import { readUrl } from "../../src/control/webhooks/read-url";
import { testWebhook } from "../../src/control/webhooks/test";
import { killAll } from "../../src/control/workspace/kill-all";
import { startReceiver } from "../support/receiver";
import { openTestRuntime } from "../support/runtime";
import { hasStores, MASTER_KEY, startStores } from "../support/stores";

describe.skipIf(!hasStores)("stored alerts", () => {
  let stores;
  const query = (text) => stores.postgres.query(text);
  const log = async (context) => (await listDeliveries(context, { limit: 9 })).items;

  async function open(env = {}) {
    const runtime = await openTestRuntime({ ...stores.selfHosted, ALLOW_PRIVATE_UPSTREAMS: "true", ...env });
    onTestFinished(() => runtime.close());
    return ownerContext(runtime);
  }

  /** A webhook whose receiver has answered its first alert with `status`. */
  async function afterOneAlert(status, headers = {}) {
    const [context, receiver] = [await open(), await startReceiver()];
    receiver.answer = (response) => response.writeHead(status, headers).end();
    const webhook = await createWebhook(context, { url: receiver.url });
    await killAll(context);
    await context.runtime.alerts.flush(9000);
    return { context, receiver, webhook };
  }

  beforeAll(async () => {
    stores = await startStores();
    await (await openTestRuntime(stores.selfHosted)).close();
  });
  beforeEach(() => query("truncate webhooks, webhook_deliveries, alert_crossings"));
  afterAll(() => stores?.close());

  test("instances that race make each of seven attempts once, and then give up", async () => {
    const { context, receiver } = await afterOneAlert(503, { "retry-after": "600" });
    const [{ nextAttemptAt, attempts }] = await log(context);
    expect(Date.parse(nextAttemptAt) - Date.parse(attempts[0].at)).toBeGreaterThanOrEqual(600_000);
    const instances = [context, await open(), await open()];
    for (let round = 2; round <= 8; round++) {
      await query("update webhook_deliveries set due_at = now() - interval '1 s' where due_at is not null");
      await Promise.all(instances.map(({ runtime }) => runtime.alerts.flush(9000)));
      expect(receiver.calls).toHaveLength(Math.min(round, 7));
    }
    expect(await log(context)).toMatchObject([{ status: "failed", nextAttemptAt: null }]);
  });

  test("a host that freezes is asked to wait for a near retry, which a new instance's traffic finds", async () => {
    const { context, receiver } = await afterOneAlert(503, { "retry-after": "600" });
    await query("update webhook_deliveries set due_at = now() + interval '300 ms'");
    const waits = [];
    const alerts = new Alerts({ ...context.runtime, waitUntil: (work) => waits.push(work) });
    onTestFinished(() => alerts.close());
    alerts.sendIfDue();
    while (waits.length > 0) await waits.shift();
    expect(receiver.calls).toHaveLength(2);
    alerts.sendIfDue();
    await sleep(0);
    expect(waits).toEqual([]);
  });

  test("the daily job sends what is due, and prunes what is old but for a total budget's crossing", async () => {
    const { context, receiver } = await afterOneAlert(503, { "retry-after": "600" });
    await query("update webhook_deliveries set due_at = now() - interval '1 s'");
    await query("insert into alert_crossings (workspace_id, name) values ('ws_owner', 'for good')");
    expect(await runDailyJob(context.runtime)).toMatchObject({ prunedAlerts: 0 });
    expect(receiver.calls).toHaveLength(2);
    await query("update webhook_deliveries set created_at = now() - interval '31 days'");
    expect(await runDailyJob(context.runtime)).toMatchObject({ prunedAlerts: 1 });
    expect(await query("select name from alert_crossings")).toEqual([{ name: "for good" }]);
  });

  test("the URL and the secret are sealed, and move to a new master key", async () => {
    const { receiver, webhook } = await afterOneAlert(200);
    expect(JSON.stringify(await query("select * from webhooks"))).not.toMatch(/whsec_|secret-path/);
    const VAULT_MASTER_KEY = "7c".repeat(32);
    const rotating = await open({ VAULT_MASTER_KEY, VAULT_PREVIOUS_KEYS: MASTER_KEY });
    expect((await runDailyJob(rotating.runtime)).rotation).toMatchObject({ resealed: 1, remaining: 0 });
    await testWebhook(await open({ VAULT_MASTER_KEY }), webhook.id);
    const { body, headers } = receiver.calls[1];
    expect(new Webhook(webhook.secret).verify(body, headers)).toMatchObject({ type: "webhook.test" });
  });

  test("the address guard refuses a private URL when it is saved, and again when it is called", async () => {
    const { receiver, webhook } = await afterOneAlert(200);
    const guarded = await open({ ALLOW_PRIVATE_UPSTREAMS: "false" });
    await expect(createWebhook(guarded, { url: receiver.url })).rejects.toThrow(/^url: .* private address/);
    expect((await testWebhook(guarded, webhook.id)).message).toMatch(/private address/);
    expect(receiver.calls).toHaveLength(1);
  });
});

test.each([
  ["https://hooks.slack.com/services/T0/B0/x", "slack"],
  ["https://discord.com/api/webhooks/1/x", "discord"],
  ["https://discord.com/api/webhooks/1/x/slack", "slack"],
  ["https://notdiscord.com/api/webhooks/1/x", undefined],
])("the format of %s is %s", async (url, format) => {
  const withNoLookUp = { runtime: { settings: { allowPrivateUpstreams: true } } };
  expect((await readUrl(withNoLookUp, url)).format).toBe(format);
});

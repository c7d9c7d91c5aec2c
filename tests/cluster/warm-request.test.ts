import { setTimeout as sleep } from "node:timers/promises";
import { describe, expect, test, vi } from "vitest";
import { subscribe } from "../support/receiver";
import { hasStores } from "../support/stores";
import { gate, outcome } from "../support/world";
import { EVENTUALLY, MODELS, useCluster } from "./cluster";

describe.skipIf(!hasStores)("a warm request", () => {
  const cluster = useCluster();

  test.each(["server", "vercel"])(
    "on %s makes one Redis call and no query before the provider, and at most 15 billed commands in all, with a webhook",
    async (name) => {
      const { provider, stores } = cluster;
      const { redis, postgres } = stores;
      await postgres.query("alter system set log_statement = 'all'");
      await postgres.query("select pg_reload_conf()");
      await subscribe(cluster.server);
      const token = await cluster.withBudget(5, { rpm: 100, models: [MODELS.openai] });
      const ask = () => outcome(cluster[name].chat(token, { model: MODELS.openai }));
      const drained = (count) =>
        vi.waitUntil(async () => (await redis.commandCounts()).xdel === count, EVENTUALLY);
      await redis.resetCounts();
      await ask();
      await drained(1);
      await sleep(300);

      await redis.resetCounts();
      const logged = postgres.output().length;
      const { hold, open } = gate();
      provider.next({ hold });
      const answered = ask();
      await vi.waitUntil(() => provider.requests.length === 2, { ...EVENTUALLY, interval: 1 });
      const before = { redis: await redis.commandCounts(), postgres: postgres.output().slice(logged) };
      open();
      expect(await answered).toBe("200");
      await drained(1);
      await sleep(300);

      expect(before).toEqual({ redis: { evalsha: 1, mget: 1, mset: 1, zadd: 1 }, postgres: "" });
      const commands = Object.values(await redis.commandCounts()).reduce((sum, calls) => sum + calls);
      expect(commands).toBeLessThanOrEqual(15);
      expect(
        postgres
          .output()
          .slice(logged)
          .match(/execute |statement:/g),
      ).toHaveLength(1);
    },
  );
});

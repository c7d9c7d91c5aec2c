import { rmSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { launch, scratchFolder, startInstance } from "../../tests/support/instance";
import { freePort } from "../../tests/support/services";
import { startStores } from "../../tests/support/stores";
import type { Target } from "./drive";

const here = (path: string) => join(import.meta.dirname, path);

/** Every check is on, with room enough that none refuses. */
export const LIMITS = { rpm: 100_000_000, budgets: [{ usd: 1_000_000, period: "total" }] };

/** Runs `measure` with a provider and real stores, and stops all that it started. */
export async function withRig(measure: (rig: Awaited<ReturnType<typeof startRig>>) => Promise<void>) {
  const cleanUps = [];
  try {
    await measure(await startRig((cleanUp) => cleanUps.unshift(cleanUp)));
  } finally {
    for (const cleanUp of cleanUps) await cleanUp();
  }
}

async function startRig(later: (cleanUp: () => unknown) => void) {
  const running = async (starting) => {
    const process = await starting;
    later(() => process.stop());
    return process;
  };
  const stores = await startStores({ durable: true });
  later(stores.close);
  const { match } = await running(launch([here("provider.mjs")], {}, /Listening on (\d+)/));
  const provider = { url: `http://127.0.0.1:${match[1]}` };

  /** A gateway of ours, with a key for each provider and a token under limits. */
  async function equip(starting) {
    const instance = await running(starting);
    await instance.admin("PATCH", "/workspace", { limits: { rpm: LIMITS.rpm } });
    for (const name of ["openai", "anthropic"]) await instance.addKey(name, provider);
    const targetFor = ({ token }): Target => ({
      url: `${instance.url}/api/v1/chat/completions`,
      headers: { authorization: `Bearer ${token}` },
    });
    const token = await instance.makeToken(LIMITS);
    return {
      ...instance,
      token,
      targetFor,
      target: targetFor(token),
      async expectRecorded(count: number) {
        const { items } = await instance.admin("GET", `/usage?groupBy=token&tokenId=${token.id}`);
        const [{ requests, errors }] = items;
        if (requests !== count || errors > 0)
          throw new Error(`${count} were sent; ${requests} were recorded, with ${errors} errors.`);
      },
    };
  }

  return {
    stores,
    provider,
    running,
    equip,
    ours: (env = {}) => equip(startInstance({ ...stores.selfHosted, ...env })),
    embedded() {
      const DATA_DIR = scratchFolder();
      later(() => rmSync(DATA_DIR, { recursive: true }));
      return equip(startInstance({ DATA_DIR }));
    },
    /** Gives the peer's target for each provider. */
    async peer() {
      const port = await freePort();
      const script = here("../node_modules/@portkey-ai/gateway/build/start-server.js");
      const args = ["--import", here("loopback.mjs"), script, "--headless", `--port=${port}`];
      await running(launch(args, { NODE_ENV: "production" }, /Ready for connections/));
      return (name: string): Target => ({
        url: `http://127.0.0.1:${port}/v1/chat/completions`,
        headers: {
          authorization: "Bearer sk-bench",
          "x-portkey-provider": name,
          "x-portkey-custom-host": `${provider.url}/v1`,
        },
      });
    },
  };
}

export const REPORTS_MEMORY = { NODE_OPTIONS: `--expose-gc --import=${here("report-memory.mjs")}` };

/** In megabytes, of an instance that was started with `REPORTS_MEMORY`. */
export async function memoryOf(instance) {
  const askedAt = Date.now();
  process.kill(instance.pid, "SIGUSR2");
  while (Date.now() - askedAt < 30_000) {
    await sleep(50);
    const [, text = "{}"] = [...instance.output().matchAll(/memory (\{.*\})/g)].at(-1) ?? [];
    const { at, rss, heapUsed } = JSON.parse(text);
    if (at >= askedAt) return { rss: rss / 2 ** 20, heap: heapUsed / 2 ** 20 };
  }
  throw new Error("The server did not report its memory.");
}

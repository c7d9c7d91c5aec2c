import { readdirSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { SECRET } from "../support/admin";
import { CLERK_CODE } from "../support/clerk";
import { scratchFolder } from "../support/instance";
import { startProvider } from "../support/provider";
import { startRouteHandlers } from "../support/route-handlers";
import { hasStores, startStores } from "../support/stores";
import { gatewayClient, outcome } from "../support/world";

/** Text that is in each library's code, and in none of Boltvault's. */
const LIBRARIES = {
  PGlite: /pglite\.wasm/,
  Clerk: CLERK_CODE,
  tokenizer: /<\|endoftext\|>/,
  OpenTelemetry: /OTEL_BSP_MAX_QUEUE_SIZE/,
  "prom-client": /nodejs_eventloop_lag_seconds/,
  ioredis: /maxRetriesPerRequest" option/,
};

test.skipIf(!hasStores)(
  "on Vercel's path a request loads no library that it does not use",
  async () => {
    const [stores, provider] = await Promise.all([startStores(), startProvider({ secret: SECRET })]);
    const loadedBy = async (limits) => {
      // V8's coverage report lists every script that a process ran.
      const folder = scratchFolder();
      const server = await startRouteHandlers({ ...stores.hosted, NODE_V8_COVERAGE: folder });
      await server.addKey("openai", provider);
      const messages = [{ role: "user", content: "some plain words ".repeat(6000) }];
      expect(
        await outcome(
          gatewayClient(server.url).chat(await server.makeToken(limits), { messages, max_tokens: 9 }),
        ),
      ).toBe("200");
      await server.stop();
      const urls = readdirSync(folder).flatMap((name) =>
        JSON.parse(readFileSync(join(folder, name), "utf8")).result.map(({ url }) => url),
      );
      rmSync(folder, { recursive: true });
      const sources = urls
        .filter((url) => /^file:.*\.[cm]?js$/.test(url))
        .map((url) => readFileSync(fileURLToPath(url), "utf8"));
      return Object.keys(LIBRARIES).filter((name) => sources.some((source) => LIBRARIES[name].test(source)));
    };

    expect(await loadedBy({ budgets: [{ usd: 5, period: "total" }] })).toEqual([]);
    expect(await loadedBy({ budgets: [{ usd: 0.01, period: "total" }] })).toEqual(["tokenizer"]);
    await Promise.all([stores.close(), provider.close()]);
  },
  120_000,
);

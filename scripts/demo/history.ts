import type { RequestRecord } from "../../src/db/schema";
import { cataloguePrice } from "../../src/pricing/catalogue";
import { costOf } from "../../src/pricing/cost";
import { NO_USAGE } from "../../src/wire/metering";
import type { Agent } from "./agents";

export interface PlacedAgent extends Agent {
  workspaceId: string;
  tokenId: string;
  keyId: string;
}

const DAY_MS = 86_400_000;

/** Around `typical`, with the long tail that token counts and latencies have. */
export function vary(typical: number): number {
  return Math.ceil(typical * Math.exp((Math.random() + Math.random() + Math.random() - 1.5) * 1.1));
}

/** Made-up records of the days before now, busiest in the afternoon. */
export function* pastRequests(agents: PlacedAgent[], count: number, days: number): Generator<RequestRecord> {
  const now = Date.now();
  for (const agent of agents) {
    const { workspaceId, tokenId, keyId, provider, model, alias } = agent;
    const price = cataloguePrice(provider, model, now);
    for (let made = 0; price && made < count * agent.pastShare; ) {
      const startedAt = Math.floor(now - 60_000 - Math.random() * days * DAY_MS);
      if (Math.random() > 0.6 - 0.4 * Math.cos((2 * Math.PI * ((startedAt % DAY_MS) - DAY_MS / 8)) / DAY_MS))
        continue;
      made++;
      // An alias would have failed over.
      const failed = !alias && Math.random() < 0.01;
      const inputTokens = failed ? 0 : vary(agent.inputTokens);
      const outputTokens = failed ? 0 : vary(agent.outputTokens);
      const counts = {
        inputTokens,
        outputTokens,
        cacheReadTokens: Math.floor(inputTokens * agent.cachedShare),
      };
      const [costNanos = 0, uncached = 0] = [counts, { inputTokens, outputTokens }].map((used) =>
        costOf({ ...NO_USAGE, ...used }, price, () => undefined),
      );
      const firstTokenMs = vary(600);
      const durationMs = firstTokenMs + outputTokens * 8;
      yield {
        id: `req_${startedAt.toString(16).padStart(12, "0")}0000${crypto.randomUUID().slice(-12)}`,
        ...{ workspaceId, tokenId, keyId, provider, model, alias, ...counts, costNanos, durationMs },
        path: "/v1/chat/completions",
        stream: true,
        status: failed ? 529 : 200,
        error: failed ? "upstream_error" : null,
        cacheWriteTokens: 0,
        reasoningTokens: 0,
        cacheSavedNanos: uncached - costNanos,
        estimated: false,
        warnings: [],
        ip: "127.0.0.1",
        client: "simulated-agent",
        firstTokenMs: failed ? null : firstTokenMs,
        endedAt: new Date(startedAt + durationMs).toISOString(),
      };
    }
  }
}

import { setTimeout as sleep } from "node:timers/promises";
import type { TokenView } from "../../control/tokens/view";
import { type Api, isOutage } from "../client/connect";

const KILL_TRIES_MS = 5000;
/** A kill ends open requests within a second. Those of an instance that died take a minute, which is too long. */
const SETTLE_WAIT_MS = 15_000;
const DAY_MS = 86_400_000;

export interface Spend {
  tokenId: string;
  spentUsd: number;
  /** Above 0 when requests had not settled in time. */
  heldUsd: number;
  requests: number;
  /** Why the gateway last turned the token away, by error code. */
  refusals: Record<string, string>;
}

/** Outlasts a short outage, such as a restart. */
export async function killToken(api: Api, id: string): Promise<void> {
  for (const deadline = Date.now() + KILL_TRIES_MS; ; await sleep(500)) {
    try {
      await api.tokens.kill.mutate({ id });
      return;
    } catch (error) {
      if (!isOutage(error) || Date.now() > deadline) throw error;
    }
  }
}

/** What a killed token and its children spent, once their open requests have been charged. */
export async function finalSpend(api: Api, { id, createdAt }: TokenView): Promise<Spend> {
  let token = await api.tokens.get.query({ id });
  for (const deadline = Date.now() + SETTLE_WAIT_MS; token.openRequests > 0 && Date.now() < deadline; ) {
    await sleep(100);
    token = await api.tokens.get.query({ id });
  }

  const days = Math.min(999, Math.max(1, Math.ceil((Date.now() - Date.parse(createdAt)) / DAY_MS)));
  const [usage, descendants, refused] = await Promise.all([
    api.usage.get.query({ period: `${days}d`, groupBy: "token" }),
    api.tokens.descendants.query({ id }),
    api.requests.list.query({ tokenId: id, outcome: "refused", limit: 20 }),
  ]);
  const family = new Set([id, ...descendants.items.map((child) => child.id)]);
  return {
    tokenId: id,
    spentUsd: token.spentUsd,
    heldUsd: token.heldUsd,
    requests: usage.items.reduce((sum, { group, requests }) => sum + (family.has(group) ? requests : 0), 0),
    refusals: Object.fromEntries(refused.items.toReversed().map(({ error, message }) => [error, message])),
  };
}

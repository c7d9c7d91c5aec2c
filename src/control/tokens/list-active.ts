import { and, desc, eq, gte, inArray, isNull, min, sql } from "drizzle-orm";
import { z } from "zod";
import { requests, tokens } from "../../db/schema";
import { toUsd } from "../../pricing/money";
import type { Context } from "../context";
import { total } from "../usage/period";
import { reachableTokens } from "./reach";
import { tokenView, viewTokens } from "./view";

const MINUTE_MS = 60_000;
const WINDOW_MS = 5 * MINUTE_MS;
const MOST_TOKENS = 500;

export const activeTokenView = tokenView.extend({
  burnUsdPerHour: z.number().describe("Over the last five minutes, or since it began within them."),
  requestsPerMinute: z.number(),
});

/** Live tokens with a request that is open or has just ended, the fastest spender first. */
export async function listActiveTokens(context: Context): Promise<z.infer<typeof activeTokenView>[]> {
  const { runtime, workspaceId } = context;
  const now = Date.now();
  await runtime.books.drain();
  const recent = await runtime.db
    .select({
      id: requests.tokenId,
      nanos: total(requests.costNanos),
      count: sql`count(*) filter (where ${isNull(requests.attemptOf)})`.mapWith(Number),
      from: min(requests.endedAt),
    })
    .from(requests)
    .where(
      and(
        eq(requests.workspaceId, workspaceId),
        gte(requests.endedAt, new Date(now - WINDOW_MS)),
        isNull(requests.refusalGroup),
      ),
    )
    .groupBy(requests.tokenId);
  const use = new Map(recent.map((row) => [row.id, row]));

  // A token whose first request is still open has no record yet, so the newest tokens are looked at too.
  const rows = await runtime.db
    .select()
    .from(tokens)
    .where(and(reachableTokens(context), eq(tokens.status, "active")))
    .orderBy(...(use.size > 0 ? [sql`${inArray(tokens.id, [...use.keys()])} desc`] : []), desc(tokens.id))
    .limit(MOST_TOKENS);

  const items = (await viewTokens(context, rows))
    .filter(({ id, status, openRequests }) => status === "active" && (openRequests > 0 || use.has(id)))
    .map((token) => {
      const { nanos = 0, count = 0, from } = use.get(token.id) ?? {};
      const minutes = Math.max(1, (now - (from?.getTime() ?? now)) / MINUTE_MS);
      return {
        ...token,
        burnUsdPerHour: toUsd(Math.round((nanos * 60) / minutes)),
        requestsPerMinute: count / minutes,
      };
    });
  return items.sort((a, b) => b.burnUsdPerHour - a.burnUsdPerHour);
}

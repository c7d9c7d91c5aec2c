import { and, count, eq, gte, inArray, isNotNull, sql } from "drizzle-orm";
import { z } from "zod";
import { audit, requests, tokens, usageHours } from "../../db/schema";
import { toUsd } from "../../pricing/money";
import { may } from "../../roles";
import type { Context } from "../context";
import { timestamp } from "../fields";
import { reachableTokens } from "../tokens/reach";
import { hoursSince, periodStart, total } from "../usage/period";

export const measuredView = z
  .object({
    since: timestamp,
    scope: z.enum(["workspace", "own"]).describe("Whose tokens are counted. Never another workspace's."),
    tokens: z.int().describe("Made for it at any time."),
    requests: z.int(),
    unpriced: z.int().describe("Requests whose cost is unknown, and so is not in `costUsd`."),
    costUsd: z.number(),
    refusals: z.int(),
    loops: z.int().describe("Pauses by the loop breaker."),
    kills: z.int().describe("Tokens that were killed one by one."),
  })
  .meta({ id: "AgentMeasured" });
type Measured = z.infer<typeof measuredView>;

/** What the tokens in the caller's reach did, for each of these agents. */
export async function measureAgents(
  context: Context,
  ids: string[],
  period: string,
): Promise<(id: string) => Measured> {
  const { runtime, workspaceId, role } = context;
  const { db } = runtime;
  const since = periodStart(period);
  const { agentId } = tokens;
  const theirs = and(reachableTokens(context), inArray(agentId, ids));
  await runtime.books.drain();
  const [made, used, refused, stopped] = await Promise.all([
    db.select({ agentId, count: count() }).from(tokens).where(theirs).groupBy(agentId),
    db
      .select({
        agentId,
        requests: total(usageHours.requests),
        unpriced: total(usageHours.unpriced),
        costNanos: total(usageHours.costNanos),
      })
      .from(usageHours)
      .innerJoin(tokens, eq(tokens.id, usageHours.tokenId))
      .where(and(theirs, hoursSince(workspaceId, since)))
      .groupBy(agentId),
    db
      .select({ agentId, count: total(requests.count) })
      .from(requests)
      .innerJoin(tokens, eq(tokens.id, requests.tokenId))
      .where(
        and(
          theirs,
          eq(requests.workspaceId, workspaceId),
          isNotNull(requests.refusalGroup),
          gte(requests.endedAt, since),
        ),
      )
      .groupBy(agentId),
    db
      .select({
        agentId,
        loops: sql`count(*) filter (where ${audit.action} = 'token.loop')`.mapWith(Number),
        kills: sql`count(distinct ${tokens.id}) filter (where ${audit.action} = 'token.kill')`.mapWith(
          Number,
        ),
      })
      .from(audit)
      .innerJoin(tokens, eq(tokens.id, audit.targetId))
      .where(and(theirs, eq(audit.workspaceId, workspaceId), gte(audit.createdAt, since)))
      .groupBy(agentId),
  ]);
  return (id) => {
    const isIts = (row: { agentId: string | null }): boolean => row.agentId === id;
    const [use, stops] = [used.find(isIts), stopped.find(isIts)];
    return {
      since: since.toISOString(),
      scope: may(role, "oversee") ? "workspace" : "own",
      tokens: made.find(isIts)?.count ?? 0,
      requests: use?.requests ?? 0,
      unpriced: use?.unpriced ?? 0,
      costUsd: toUsd(use?.costNanos ?? 0),
      refusals: refused.find(isIts)?.count ?? 0,
      loops: stops?.loops ?? 0,
      kills: stops?.kills ?? 0,
    };
  };
}

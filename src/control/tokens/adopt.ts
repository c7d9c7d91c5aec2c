import { and, eq, gte, sql } from "drizzle-orm";
import type { Db } from "../../db/database";
import { type Token, tokens } from "../../db/schema";
import { Refusal } from "../../errors";
import { inheritedFacts } from "../../ledger/scopes";
import type { Context } from "../context";
import { descendsFrom, isLive, readAncestors } from "./family";
import { checkNarrowing } from "./narrowing";
import { reachableTokens } from "./reach";

/** Generations beneath a root. Each is one more scope in every admit. */
const DEEPEST_CHILD = 4;
const MOST_LIVE_DESCENDANTS = 100;
/** An agent that mints and kills in a loop would otherwise fill the database. */
const MOST_DESCENDANTS_A_DAY = 5000;

/** Places a new token beneath a parent, inside the transaction that stores it. */
export async function adopt(tx: Db, context: Context, child: Token, parentId: string): Promise<Token> {
  const [parent] = await tx
    .select()
    .from(tokens)
    .where(and(reachableTokens(context), eq(tokens.id, parentId)));
  if (!parent)
    throw new Refusal("invalid_request", `parentId: there is no token ${parentId}. List the tokens.`);
  const above = (await readAncestors(tx, [parent]))(parent);
  const { status, expiresAt } = inheritedFacts(parent, above);
  if (status === "killed" || parent.generation < child.generation || (expiresAt && expiresAt <= new Date()))
    throw new Refusal(
      "conflict",
      "parentId: that token was killed or has expired, so its child would be too.",
    );
  if (above.length >= DEEPEST_CHILD) {
    const problem = `Tokens nest at most ${DEEPEST_CHILD} deep. Have a token higher up make this one.`;
    throw new Refusal("invalid_request", problem);
  }
  checkNarrowing(child, [...above, parent]);
  await checkRoom(tx, parent.ancestorIds[0] ?? parent.id);
  return {
    ...child,
    memberId: parent.memberId,
    agentId: child.agentId ?? parent.agentId,
    ancestorIds: [...parent.ancestorIds, parent.id],
  };
}

async function checkRoom(tx: Db, rootId: string): Promise<void> {
  // The root's lock makes the family's births take turns.
  await tx.select({ id: tokens.id }).from(tokens).where(eq(tokens.id, rootId)).for("no key update");
  const isNew = gte(tokens.createdAt, new Date(Date.now() - 86_400_000));
  const [{ live, today } = { live: 0, today: 0 }] = await tx
    .select({
      live: sql`count(*) filter (where ${and(sql`${tokens.status} <> 'killed'`, isLive())})`.mapWith(Number),
      today: sql`count(*) filter (where ${isNew})`.mapWith(Number),
    })
    .from(tokens)
    .where(descendsFrom(rootId));
  if (live >= MOST_LIVE_DESCENDANTS) {
    const problem = `A family has at most ${MOST_LIVE_DESCENDANTS} live children. Kill those that have finished.`;
    throw new Refusal("invalid_request", problem);
  }
  if (today >= MOST_DESCENDANTS_A_DAY) {
    const problem = `A family makes at most ${MOST_DESCENDANTS_A_DAY} children in 24 hours. Reuse some, or wait.`;
    throw new Refusal("rate_limited", problem, { retryAfterSeconds: 3600 });
  }
}

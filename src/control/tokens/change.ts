import { and, eq } from "drizzle-orm";
import type { Db } from "../../db/database";
import { type Token, tokens } from "../../db/schema";
import { inheritedFacts } from "../../ledger/scopes";
import type { Context } from "../context";
import { notFound } from "../not-found";
import { announceChange } from "../policy-change";
import { alreadyKilled } from "../set-status";
import { readAncestors } from "./family";
import { getToken } from "./get";
import { reachableTokens } from "./reach";
import type { TokenView } from "./view";

/** A transaction that changes a live token's row, and makes every instance reload it. */
export async function changeToken(
  context: Context,
  id: string,
  change: (tx: Db, token: Token, ancestors: Token[]) => Promise<Partial<Token>>,
): Promise<TokenView> {
  const row = and(reachableTokens(context), eq(tokens.id, id));
  await context.runtime.db.transaction(async (tx) => {
    const [token = notFound("token", id)] = await tx.select().from(tokens).where(row).for("no key update");
    const ancestors = (await readAncestors(tx, [token]))(token);
    if (inheritedFacts(token, ancestors).status === "killed") alreadyKilled("token");
    await tx
      .update(tokens)
      .set(await change(tx, token, ancestors))
      .where(row);
    await announceChange(context, id);
  });
  return getToken(context, id);
}

import { and, desc } from "drizzle-orm";
import { tokens } from "../../db/schema";
import type { Context } from "../context";
import { descendsFrom, isLive } from "./family";
import { getToken } from "./get";
import { reachableTokens } from "./reach";
import { type TokenView, viewTokens } from "./view";

const MOST_SHOWN = 300;

/** All that is live beneath a token, and the newest of what has ended. */
export async function listDescendants(context: Context, id: string): Promise<TokenView[]> {
  await getToken(context, id);
  const rows = await context.runtime.db
    .select()
    .from(tokens)
    .where(and(reachableTokens(context), descendsFrom(id)))
    .orderBy(desc(isLive()), desc(tokens.id))
    .limit(MOST_SHOWN);
  return await viewTokens(context, rows);
}

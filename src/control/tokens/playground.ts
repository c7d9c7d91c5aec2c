import { and, eq } from "drizzle-orm";
import { tokens } from "../../db/schema";
import type { Context } from "../context";
import { notFound } from "../not-found";
import { reachableTokens } from "./reach";

/** A token's secret is not stored, so the playground acts as the token by its hash. */
export async function playgroundHash(context: Context, id: string): Promise<string> {
  const [token] = await context.runtime.db
    .select({ hash: tokens.hash })
    .from(tokens)
    .where(and(reachableTokens(context), eq(tokens.id, id)));
  return token?.hash ?? notFound("token", id);
}

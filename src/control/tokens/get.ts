import { and, eq } from "drizzle-orm";
import { tokens } from "../../db/schema";
import type { Context } from "../context";
import { notFound } from "../not-found";
import { reachableTokens } from "./reach";
import { type TokenView, viewTokens } from "./view";

export async function getToken(context: Context, id: string): Promise<TokenView> {
  const rows = await context.runtime.db
    .select()
    .from(tokens)
    .where(and(reachableTokens(context), eq(tokens.id, id)));
  const [view] = await viewTokens(context, rows);
  return view ?? notFound("token", id);
}

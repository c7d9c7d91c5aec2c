import { and, eq, type SQL } from "drizzle-orm";
import { tokens } from "../../db/schema";
import { may } from "../../roles";
import { type Context, inReach } from "../context";
import { notFound } from "../not-found";

/** The tokens that the caller can see. Any other is not found. */
export function reachableTokens(context: Context): SQL | undefined {
  return and(eq(tokens.workspaceId, context.workspaceId), inReach(context, tokens.memberId));
}

/** For a change of status. It asks Postgres nothing on behalf of an owner or admin, whose kill must work without it. */
export async function checkReach(context: Context, id: string): Promise<void> {
  if (may(context.role, "oversee")) return;
  const [found] = await context.runtime.db
    .select({ id: tokens.id })
    .from(tokens)
    .where(and(reachableTokens(context), eq(tokens.id, id)));
  if (!found) notFound("token", id);
}

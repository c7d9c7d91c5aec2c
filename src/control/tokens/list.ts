import { and, desc, eq, sql } from "drizzle-orm";
import { z } from "zod";
import { tokens } from "../../db/schema";
import type { Context } from "../context";
import { id, text } from "../fields";
import { afterCursor, type Page, pageInput, toPage } from "../paging";
import { isChildOf, isLive } from "./family";
import { reachableTokens } from "./reach";
import { type TokenView, viewTokens } from "./view";

export const listTokensInput = pageInput.extend({
  live: z
    .boolean()
    .optional()
    .describe("True for active and paused tokens; false for killed and expired ones."),
  parentId: id.optional().describe("For the children of one token."),
  memberId: id.optional(),
  agentId: id.optional(),
  query: text(100).optional().describe("Part of a name."),
});

export async function listTokens(
  context: Context,
  input: z.infer<typeof listTokensInput>,
): Promise<Page<TokenView>> {
  const filters = [
    input.memberId === undefined ? undefined : eq(tokens.memberId, input.memberId),
    input.agentId === undefined ? undefined : eq(tokens.agentId, input.agentId),
    input.live === undefined ? undefined : eq(isLive(), input.live),
    input.parentId === undefined ? undefined : isChildOf(input.parentId),
    input.query === undefined ? undefined : sql`strpos(lower(${tokens.name}), lower(${input.query})) > 0`,
  ];
  const rows = await context.runtime.db
    .select()
    .from(tokens)
    .where(and(reachableTokens(context), ...filters, afterCursor(tokens.id, input)))
    .orderBy(desc(tokens.id))
    .limit(input.limit + 1);
  const { items, nextCursor } = toPage(rows, input);
  return { items: await viewTokens(context, items), nextCursor };
}

import { and, desc, eq } from "drizzle-orm";
import { aliases } from "../../db/schema";
import type { Context } from "../context";
import { afterCursor, type Page, type PageInput, toPage } from "../paging";
import { type AliasView, viewAlias } from "./schema";

export async function listAliases(context: Context, input: PageInput): Promise<Page<AliasView>> {
  const rows = await context.runtime.db
    .select()
    .from(aliases)
    .where(and(eq(aliases.workspaceId, context.workspaceId), afterCursor(aliases.id, input)))
    .orderBy(desc(aliases.id))
    .limit(input.limit + 1);
  return toPage(rows.map(viewAlias), input);
}

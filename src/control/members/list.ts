import { and, desc } from "drizzle-orm";
import { members } from "../../db/schema";
import type { Context } from "../context";
import { afterCursor, type Page, type PageInput, toPage } from "../paging";
import { membersOf } from "./current";
import { type MemberView, viewMembers } from "./view";

export async function listMembers(context: Context, input: PageInput): Promise<Page<MemberView>> {
  const rows = await context.runtime.db
    .select()
    .from(members)
    .where(and(membersOf(context.workspaceId), afterCursor(members.id, input)))
    .orderBy(desc(members.id))
    .limit(input.limit + 1);
  const { items, nextCursor } = toPage(rows, input);
  return { items: await viewMembers(context, items), nextCursor };
}

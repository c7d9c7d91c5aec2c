import { and, desc, eq, gt } from "drizzle-orm";
import { invites } from "../../db/schema";
import type { Context } from "../context";
import { afterCursor, type Page, type PageInput, toPage } from "../paging";
import { type InviteView, viewInvite } from "./view";

export async function listInvites(
  { runtime, workspaceId }: Context,
  input: PageInput,
): Promise<Page<InviteView>> {
  const rows = await runtime.db
    .select()
    .from(invites)
    .where(
      and(
        eq(invites.workspaceId, workspaceId),
        gt(invites.expiresAt, new Date()),
        afterCursor(invites.id, input),
      ),
    )
    .orderBy(desc(invites.id))
    .limit(input.limit + 1);
  return toPage(rows.map(viewInvite), input);
}

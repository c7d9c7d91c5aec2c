import { and, eq } from "drizzle-orm";
import { members } from "../../db/schema";
import type { Context } from "../context";
import { notFound } from "../not-found";
import { membersOf } from "./current";
import { type MemberView, viewMembers } from "./view";

export async function getMember(context: Context, id: string): Promise<MemberView> {
  const rows = await context.runtime.db
    .select()
    .from(members)
    .where(and(membersOf(context.workspaceId), eq(members.id, id)));
  const [view] = await viewMembers(context, rows);
  return view ?? notFound("member", id);
}

import { and, desc, eq } from "drizzle-orm";
import { z } from "zod";
import { members, workspaces } from "../../db/schema";
import { ROLES } from "../../roles";
import type { Context } from "../context";
import { isCurrent } from "../members/current";

export const ownWorkspaceView = z
  .object({ id: z.string(), name: z.string(), role: z.enum(ROLES) })
  .meta({ id: "OwnWorkspace" });
export type OwnWorkspaceView = z.infer<typeof ownWorkspaceView>;

/** A management key is told of its own workspace, and of none of its maker's others. */
export function listWorkspaces({ runtime, personId, memberId }: Context): Promise<OwnWorkspaceView[]> {
  return runtime.db
    .select({ id: workspaces.id, name: workspaces.name, role: members.role })
    .from(members)
    .innerJoin(workspaces, eq(workspaces.id, members.workspaceId))
    .where(and(personId ? eq(members.personId, personId) : eq(members.id, memberId), isCurrent))
    .orderBy(desc(workspaces.createdAt));
}

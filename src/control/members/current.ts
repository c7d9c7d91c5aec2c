import { and, eq, ne, type SQL } from "drizzle-orm";
import { members } from "../../db/schema";

/** A removed member keeps their row, so that usage and the audit trail can still name them. */
export const isCurrent: SQL = ne(members.status, "killed");

export function membersOf(workspaceId: string): SQL | undefined {
  return and(eq(members.workspaceId, workspaceId), isCurrent);
}

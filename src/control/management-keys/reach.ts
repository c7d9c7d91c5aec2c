import { and, eq, type SQL } from "drizzle-orm";
import { managementKeys } from "../../db/schema";
import { may } from "../../roles";
import type { Context } from "../context";

/** Everyone has keys of their own, and those who run the workspace can see and revoke everyone's. */
export function reachableKeys({ workspaceId, memberId, role }: Context): SQL | undefined {
  const own = may(role, "administer") ? undefined : eq(managementKeys.memberId, memberId);
  return and(eq(managementKeys.workspaceId, workspaceId), own);
}

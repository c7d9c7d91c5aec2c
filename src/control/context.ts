import { eq, type SQL } from "drizzle-orm";
import type { PgColumn } from "drizzle-orm/pg-core";
import { founderOf, OWNER, OWNER_WORKSPACE } from "../db/workspaces";
import { Refusal } from "../errors";
import { may, PERMISSIONS, type Permission, type Role } from "../roles";
import type { Runtime } from "../runtime/runtime";

/** Who is acting, in which workspace, and on which stores. */
export interface Context {
  runtime: Runtime;
  workspaceId: string;
  /** As the audit trail names them. */
  actor: string;
  /** A management key or a token acts for the member who made it. */
  memberId: string;
  role: Role;
  /** Set when a person has signed in, and absent for a management key or a token. */
  personId?: string;
  /** The address at which the caller reached Boltvault, for links and snippets in the reply. */
  origin?: string;
}

/** The holder of `ADMIN_KEY`, at home. */
export function ownerContext(runtime: Runtime): Context {
  const workspaceId = OWNER_WORKSPACE;
  return {
    runtime,
    workspaceId,
    actor: "owner",
    memberId: founderOf(workspaceId),
    role: "owner",
    personId: OWNER,
  };
}

export function requirePermission({ role }: Context, permission: Permission): void {
  if (may(role, permission)) return;
  const { roles, deed } = PERMISSIONS[permission];
  throw new Refusal(
    "forbidden",
    `Your role here is ${role}, which may not ${deed}. That takes: ${roles.join(", ")}.`,
  );
}

/** For what reaches beyond one workspace, as a management key must not. */
export function requirePerson({ personId }: Context): string {
  if (personId) return personId;
  throw new Refusal(
    "forbidden",
    "A management key cannot do this. Sign in, or send ADMIN_KEY or your personal key.",
  );
}

/** Narrows a query to the caller's own rows, unless their role oversees everyone's. */
export function inReach({ role, memberId }: Context, owner: PgColumn): SQL | undefined {
  return may(role, "oversee") ? undefined : eq(owner, memberId);
}

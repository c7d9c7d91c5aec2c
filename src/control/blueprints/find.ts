import { and, eq, gte, isNotNull, or, type SQL } from "drizzle-orm";
import { z } from "zod";
import type { Db } from "../../db/database";
import { type Blueprint, type BlueprintVersion, blueprints, blueprintVersions } from "../../db/schema";
import { Refusal } from "../../errors";
import { may } from "../../roles";
import type { Context } from "../context";
import { id } from "../fields";
import { notFound } from "../not-found";

export const versionNumber = z.int().min(1).max(1e9);
export const byVersion = z.strictObject({
  id,
  version: versionNumber.optional().describe("The default is the latest."),
});
export type ByVersion = z.infer<typeof byVersion>;

export interface Found {
  blueprint: Blueprint;
  saved: BlueprintVersion;
}

/** The workspace's own, and those that others share. Any other is not found. */
export function visibleBlueprints({ workspaceId }: Context): SQL | undefined {
  return or(eq(blueprints.workspaceId, workspaceId), isNotNull(blueprints.sharedFrom));
}

/** What was written before a blueprint was shared stays in its workspace. Needs both tables in the query. */
export function visibleVersions({ workspaceId }: Context): SQL | undefined {
  return or(eq(blueprints.workspaceId, workspaceId), gte(blueprintVersions.version, blueprints.sharedFrom));
}

export async function findBlueprint(db: Db, context: Context, { id, version }: ByVersion): Promise<Found> {
  const [found] = await db
    .select({ blueprint: blueprints, saved: blueprintVersions })
    .from(blueprints)
    .innerJoin(blueprintVersions, eq(blueprintVersions.blueprintId, blueprints.id))
    .where(
      and(
        eq(blueprints.id, id),
        eq(blueprintVersions.version, version ?? blueprints.version),
        visibleVersions(context),
      ),
    );
  return found ?? notFound(version ? `version ${version} of blueprint` : "blueprint", id);
}

/** The latest version, locked until the transaction ends. */
export async function lockBlueprint(tx: Db, context: Context, id: string): Promise<Found> {
  await tx
    .select({ id: blueprints.id })
    .from(blueprints)
    .where(and(eq(blueprints.id, id), visibleBlueprints(context)))
    .for("update");
  return findBlueprint(tx, context, { id });
}

export function mayEdit({ workspaceId, memberId, role }: Context, blueprint: Blueprint): boolean {
  if (blueprint.workspaceId !== workspaceId) return false;
  return may(role, blueprint.memberId === memberId ? "build" : "administer");
}

export function requireEditor(context: Context, blueprint: Blueprint): void {
  if (mayEdit(context, blueprint)) return;
  throw new Refusal(
    "forbidden",
    "Only its author or an admin of its workspace may change this blueprint. Fork it.",
  );
}

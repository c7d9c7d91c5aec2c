import { and, desc, eq } from "drizzle-orm";
import { z } from "zod";
import { blueprints, blueprintVersions } from "../../db/schema";
import type { Context } from "../context";
import { timestamp } from "../fields";
import { notFound } from "../not-found";
import { visibleVersions } from "./find";

export const versionView = z.object({ version: z.int(), revisedAt: timestamp });

export async function listVersions(context: Context, id: string): Promise<z.infer<typeof versionView>[]> {
  const rows = await context.runtime.db
    .select({ version: blueprintVersions.version, at: blueprintVersions.createdAt })
    .from(blueprintVersions)
    .innerJoin(blueprints, eq(blueprints.id, blueprintVersions.blueprintId))
    .where(and(eq(blueprints.id, id), visibleVersions(context)))
    .orderBy(desc(blueprintVersions.version));
  if (rows.length === 0) notFound("blueprint", id);
  return rows.map(({ version, at }) => ({ version, revisedAt: at.toISOString() }));
}

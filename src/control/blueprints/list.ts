import { and, desc, eq, ne } from "drizzle-orm";
import { z } from "zod";
import { blueprints, blueprintVersions } from "../../db/schema";
import type { Context } from "../context";
import { afterCursor, type Page, pageInput, toPage } from "../paging";
import { visibleBlueprints } from "./find";
import { type BlueprintView, SOURCES, viewBlueprints } from "./view";

export const listBlueprintsInput = pageInput.extend({
  source: z
    .enum(SOURCES)
    .default("workspace")
    .describe("This workspace's, or those that others have shared."),
});

export async function listBlueprints(
  context: Context,
  input: z.infer<typeof listBlueprintsInput>,
): Promise<Page<BlueprintView>> {
  const whose = (input.source === "others" ? ne : eq)(blueprints.workspaceId, context.workspaceId);
  const rows = await context.runtime.db
    .select({ blueprint: blueprints, saved: blueprintVersions })
    .from(blueprints)
    .innerJoin(
      blueprintVersions,
      and(
        eq(blueprintVersions.blueprintId, blueprints.id),
        eq(blueprintVersions.version, blueprints.version),
      ),
    )
    .where(and(whose, visibleBlueprints(context), afterCursor(blueprints.id, input)))
    .orderBy(desc(blueprints.id))
    .limit(input.limit + 1);
  return toPage(await viewBlueprints(context, rows), input);
}

import { eq } from "drizzle-orm";
import { z } from "zod";
import { blueprints, blueprintVersions } from "../../db/schema";
import { Refusal } from "../../errors";
import { writeAudit } from "../audit/write";
import type { Context } from "../context";
import { id } from "../fields";
import { acceptDocument } from "./check-document";
import { blueprintDocument } from "./document";
import { lockBlueprint, requireEditor, versionNumber } from "./find";
import { type BlueprintView, getBlueprint } from "./view";

const MOST_VERSIONS = 500;

export const updateBlueprintInput = z.strictObject({
  id,
  baseVersion: versionNumber.describe(
    "The latest version that you have seen. If there is a later one, this is a 409.",
  ),
  document: blueprintDocument,
});

export async function updateBlueprint(
  context: Context,
  { id, baseVersion, ...input }: z.infer<typeof updateBlueprintInput>,
): Promise<BlueprintView> {
  const document = acceptDocument(input.document);
  const version = baseVersion + 1;
  await context.runtime.db.transaction(async (tx) => {
    const { blueprint } = await lockBlueprint(tx, context, id);
    requireEditor(context, blueprint);
    if (blueprint.version !== baseVersion) {
      const problem = `This edit began from version ${baseVersion}, and the latest is ${blueprint.version}. Read that one, and make the change again.`;
      throw new Refusal("conflict", problem);
    }
    if (version > MOST_VERSIONS)
      throw new Refusal("invalid_request", `A blueprint has at most ${MOST_VERSIONS} versions. Fork it.`);
    await tx.insert(blueprintVersions).values({ blueprintId: id, version, document });
    await tx.update(blueprints).set({ version }).where(eq(blueprints.id, id));
    await writeAudit(tx, context, "blueprint.update", id, { name: document.name, version });
  });
  return getBlueprint(context, { id, version });
}

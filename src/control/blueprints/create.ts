import { eq } from "drizzle-orm";
import type { BlueprintOrigin } from "../../blueprints";
import { blueprints, blueprintVersions } from "../../db/schema";
import { Refusal } from "../../errors";
import { newId } from "../../ids";
import { writeAudit } from "../audit/write";
import type { Context } from "../context";
import { acceptDocument } from "./check-document";
import type { BlueprintDocument } from "./document";
import { type BlueprintView, getBlueprint } from "./view";

const MOST_BLUEPRINTS = 500;

export async function createBlueprint(
  context: Context,
  given: BlueprintDocument,
  origin?: BlueprintOrigin,
): Promise<BlueprintView> {
  const { runtime, workspaceId, memberId } = context;
  const document = acceptDocument(given);
  const id = newId("blp");
  await runtime.db.transaction(async (tx) => {
    if ((await tx.$count(blueprints, eq(blueprints.workspaceId, workspaceId))) >= MOST_BLUEPRINTS)
      throw new Refusal(
        "invalid_request",
        `A workspace has at most ${MOST_BLUEPRINTS} blueprints. Delete one.`,
      );
    await tx.insert(blueprints).values({ id, workspaceId, memberId, version: 1, origin });
    await tx.insert(blueprintVersions).values({ blueprintId: id, version: 1, document });
    const forkedFrom = origin && `${origin.name} v${origin.version}`;
    await writeAudit(tx, context, "blueprint.create", id, { name: document.name, forkedFrom });
  });
  return getBlueprint(context, { id });
}

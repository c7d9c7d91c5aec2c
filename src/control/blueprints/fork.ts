import type { z } from "zod";
import type { Context } from "../context";
import { createBlueprint } from "./create";
import { blueprintDocument } from "./document";
import { byVersion, findBlueprint } from "./find";
import type { BlueprintView } from "./view";

export const forkInput = byVersion.extend({ name: blueprintDocument.shape.name.optional() });

/** It may need what this workspace lacks: a fork is how one adapts it. */
export async function forkBlueprint(
  context: Context,
  input: z.infer<typeof forkInput>,
): Promise<BlueprintView> {
  const { document, version } = (await findBlueprint(context.runtime.db, context, input)).saved;
  const origin = { id: input.id, name: document.name, version };
  return createBlueprint(context, { ...document, name: input.name ?? document.name }, origin);
}

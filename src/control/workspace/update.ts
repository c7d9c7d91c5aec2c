import { eq } from "drizzle-orm";
import { z } from "zod";
import { workspaces } from "../../db/schema";
import { writeAudit } from "../audit/write";
import type { Context } from "../context";
import { text } from "../fields";
import { countedLimits, patchLimits } from "../limits-schema";
import { changeWorkspace } from "../policy-change";
import { customPrice } from "../prices/schema";
import { getWorkspace, type WorkspaceView } from "./get";

export const updateWorkspaceInput = z.strictObject({
  name: text(100).optional(),
  limits: countedLimits.optional(),
  fallbackPrice: customPrice
    .refine(
      (price) => price.inputPerMillion > 0 && price.outputPerMillion > 0,
      "must be above zero, or every unknown model would be free. Set a price of zero on the one model instead",
    )
    .nullish()
    .describe("The price of a model that has no other."),
});

export async function updateWorkspace(
  context: Context,
  input: z.infer<typeof updateWorkspaceInput>,
): Promise<WorkspaceView> {
  await changeWorkspace(context, async (tx, workspace) => {
    const limits = patchLimits(workspace.limits, input.limits);
    await tx
      .update(workspaces)
      .set({ ...input, limits })
      .where(eq(workspaces.id, workspace.id));
    await writeAudit(tx, context, "workspace.update", workspace.id, input);
  });
  return getWorkspace(context);
}

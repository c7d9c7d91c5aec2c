import { eq } from "drizzle-orm";
import { z } from "zod";
import { workspaces } from "../../db/schema";
import { spendReport } from "../../ledger/scopes";
import type { Context } from "../context";
import { countedLimits, spendView } from "../limits-schema";
import { notFound } from "../not-found";
import { customPrice } from "../prices/schema";
import { workspaceState } from "./state";

export const workspaceView = z
  .object({
    id: z.string(),
    name: z.string(),
    limits: countedLimits,
    fallbackPrice: customPrice.nullable(),
    ...spendView.shape,
  })
  .meta({ id: "Workspace" });
export type WorkspaceView = z.infer<typeof workspaceView>;

export async function getWorkspace(context: Context): Promise<WorkspaceView> {
  const [row] = await context.runtime.db
    .select()
    .from(workspaces)
    .where(eq(workspaces.id, context.workspaceId));
  const { id, name, limits, fallbackPrice } = row ?? notFound("workspace", context.workspaceId);
  return { id, name, limits, fallbackPrice, ...spendReport(limits, await workspaceState(context)) };
}

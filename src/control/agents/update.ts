import { isDeepStrictEqual } from "node:util";
import { eq } from "drizzle-orm";
import type { z } from "zod";
import { agents } from "../../db/schema";
import { writeAudit } from "../audit/write";
import type { Context } from "../context";
import { id } from "../fields";
import { patchLimits } from "../limits-schema";
import { lockEditable } from "./access";
import { getAgent } from "./get";
import { agentInput } from "./input";
import type { AgentView } from "./view";

export const updateAgentInput = agentInput.partial().extend({ id });

export async function updateAgent(
  context: Context,
  { id, ...patch }: z.infer<typeof updateAgentInput>,
): Promise<AgentView> {
  await context.runtime.db.transaction(async (tx) => {
    const before = await lockEditable(tx, context, id);
    const { name, shared, snippet, extras } = { ...before, ...patch };
    const revised = snippet !== before.snippet || !isDeepStrictEqual(extras, before.extras);
    const revisedAt = revised ? new Date() : before.revisedAt;
    await tx
      .update(agents)
      .set({ ...patch, limits: patchLimits(before.limits, patch.limits), revisedAt })
      .where(eq(agents.id, id));
    await writeAudit(tx, context, "agent.update", id, { name, shared, snippetChanged: revised });
  });
  return getAgent(context, id);
}

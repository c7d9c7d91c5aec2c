import { eq } from "drizzle-orm";
import { agentReviews, agents } from "../../db/schema";
import { writeAudit } from "../audit/write";
import type { Context } from "../context";
import { lockEditable } from "./access";

/** Its reviews go with it. Its tokens go on working. */
export function deleteAgent(context: Context, id: string): Promise<{ id: string }> {
  return context.runtime.db.transaction(async (tx) => {
    const { name } = await lockEditable(tx, context, id);
    await tx.delete(agentReviews).where(eq(agentReviews.agentId, id));
    await tx.delete(agents).where(eq(agents.id, id));
    await writeAudit(tx, context, "agent.delete", id, { name });
    return { id };
  });
}

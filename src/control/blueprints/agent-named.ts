import { and, eq } from "drizzle-orm";
import type { Agent } from "../../agents/agent";
import { SHIPPED_AGENTS } from "../../agents/shipped";
import type { Db } from "../../db/database";
import { agents } from "../../db/schema";
import type { Context } from "../context";

/** Never another workspace's shared entry: anyone could take the name, and have their snippet run with the token. */
export async function agentNamed(db: Db, { workspaceId }: Context, name: string): Promise<Agent | undefined> {
  const shipped = SHIPPED_AGENTS.find(({ id }) => id === name);
  if (shipped) return shipped;
  const [own] = await db
    .select()
    .from(agents)
    .where(and(eq(agents.workspaceId, workspaceId), eq(agents.name, name)))
    .orderBy(agents.id)
    .limit(1);
  return own;
}

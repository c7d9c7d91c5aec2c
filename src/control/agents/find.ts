import { and, eq, or, type SQL } from "drizzle-orm";
import type { Agent } from "../../agents/agent";
import { SHIPPED_AGENTS } from "../../agents/shipped";
import type { Db } from "../../db/database";
import { type AgentRow, agents } from "../../db/schema";
import type { Context } from "../context";

/** The entries that people wrote and the caller can see. Any other is not found. */
export function visibleAgents({ workspaceId }: Context): SQL | undefined {
  return or(eq(agents.workspaceId, workspaceId), eq(agents.shared, true));
}

export function isWritten(agent: Agent): agent is AgentRow {
  return "workspaceId" in agent;
}

/** Shipped, the workspace's own, or shared. It may hold another workspace's ids, so answer with `viewAgents`. */
export async function findAgent(db: Db, context: Context, id: string): Promise<Agent | undefined> {
  const shipped = SHIPPED_AGENTS.find((agent) => agent.id === id);
  if (shipped) return shipped;
  const [row] = await db
    .select()
    .from(agents)
    .where(and(visibleAgents(context), eq(agents.id, id)));
  return row;
}

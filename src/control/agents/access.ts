import { and, eq } from "drizzle-orm";
import type { Db } from "../../db/database";
import { type AgentRow, agents } from "../../db/schema";
import { OWNER_WORKSPACE } from "../../db/workspaces";
import { Refusal } from "../../errors";
import { may } from "../../roles";
import type { Context } from "../context";
import { notFound } from "../not-found";
import { findAgent, visibleAgents } from "./find";

export function mayEdit({ workspaceId, memberId, role }: Context, agent: AgentRow): boolean {
  if (agent.workspaceId !== workspaceId) return false;
  return may(role, agent.authorId === memberId ? "build" : "administer");
}

/** What is shared belongs to the deployment, so those who run the owner's workspace keep order in it. */
export function mayModerate({ workspaceId, role }: Context): boolean {
  return workspaceId === OWNER_WORKSPACE && may(role, "administer");
}

/** An entry that someone wrote, held until the transaction ends. */
export async function lockAgent(tx: Db, context: Context, id: string): Promise<AgentRow | undefined> {
  const [row] = await tx
    .select()
    .from(agents)
    .where(and(visibleAgents(context), eq(agents.id, id)))
    .for("update");
  return row;
}

export async function lockEditable(tx: Db, context: Context, id: string): Promise<AgentRow> {
  const row = await lockAgent(tx, context, id);
  if (row && mayEdit(context, row)) return row;
  if (!(await findAgent(tx, context, id))) notFound("agent", id);
  const problem = row
    ? "Only its author, or an admin of its workspace, may change this agent."
    : "This agent ships with Boltvault, and cannot be changed.";
  throw new Refusal("forbidden", `${problem} Add an entry of your own.`);
}

/** A Clerk user's name is their email address, which stays within their workspace. */
export function shownName(context: Context, member: { name: string; workspaceId: string }): string {
  if (member.workspaceId === context.workspaceId) return member.name;
  return member.name.replace(/@.*/s, "").trim() || "Someone";
}

import type { Context } from "../context";
import { byId } from "../fields";
import { notFound } from "../not-found";
import { findAgent } from "./find";
import { type AgentView, measuredPeriod, viewAgents } from "./view";

export const getAgentInput = byId.extend({ period: measuredPeriod });

export async function getAgent(context: Context, id: string, period?: string): Promise<AgentView> {
  const agent = await findAgent(context.runtime.db, context, id);
  const [view] = agent ? await viewAgents(context, [agent], period) : [];
  return view ?? notFound("agent", id);
}

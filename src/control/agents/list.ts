import { and, desc, eq, ne, sql } from "drizzle-orm";
import { z } from "zod";
import { AGENT_WIRES, type Agent } from "../../agents/agent";
import { SHIPPED_AGENTS } from "../../agents/shipped";
import { agents } from "../../db/schema";
import type { Context } from "../context";
import { text } from "../fields";
import { afterCursor, type Page, pageInput, toPage } from "../paging";
import { visibleAgents } from "./find";
import { type AgentView, agentSource, measuredPeriod, viewAgents } from "./view";

export const listAgentsInput = pageInput.extend({
  query: text(100).optional().describe("Part of a name or a description."),
  wire: z.enum(AGENT_WIRES).optional(),
  source: agentSource.optional(),
  period: measuredPeriod,
});
type Input = z.infer<typeof listAgentsInput>;

/** The shipped entries come first, so that no flood of shared ones can bury them. The rest run newest first. */
export async function listAgents(context: Context, input: Input): Promise<Page<AgentView>> {
  const at = SHIPPED_AGENTS.findIndex(({ id }) => id === input.cursor);
  const pastShipped = Boolean(input.cursor) && at < 0;
  const shipped = pastShipped ? [] : SHIPPED_AGENTS.slice(at + 1).filter((agent) => matches(agent, input));
  const written = await listWritten(context, pastShipped ? input : { ...input, cursor: null });
  const { items, nextCursor } = toPage([...shipped, ...written], input);
  return { items: await viewAgents(context, items, input.period), nextCursor };
}

function matches({ name, description, wire }: Agent, input: Input): boolean {
  const found = `${name} ${description}`.toLowerCase().includes(input.query?.toLowerCase() ?? "");
  return found && (input.wire ?? wire) === wire && (input.source ?? "shipped") === "shipped";
}

async function listWritten(context: Context, input: Input): Promise<Agent[]> {
  const { query, wire, source } = input;
  if (source === "shipped") return [];
  const filters = [
    source && (source === "workspace" ? eq : ne)(agents.workspaceId, context.workspaceId),
    wire && eq(agents.wire, wire),
    query
      ? sql`strpos(lower(${agents.name} || ' ' || ${agents.description}), lower(${query})) > 0`
      : undefined,
  ];
  return context.runtime.db
    .select()
    .from(agents)
    .where(and(visibleAgents(context), ...filters, afterCursor(agents.id, input)))
    .orderBy(desc(agents.id))
    .limit(input.limit + 1);
}

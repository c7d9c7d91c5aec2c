import { and, avg, count, inArray } from "drizzle-orm";
import { z } from "zod";
import { AGENT_WIRES, type Agent } from "../../agents/agent";
import { trustScore } from "../../agents/trust";
import { agentReviews, members } from "../../db/schema";
import type { Context } from "../context";
import { timestamp } from "../fields";
import { visibleReviews } from "../reviews/view";
import { periodInput } from "../usage/period";
import { mayEdit, mayModerate, shownName } from "./access";
import { isWritten } from "./find";
import { suggestedLimits } from "./input";
import { measureAgents, measuredView } from "./measure";

const DEFAULT_PERIOD = "30d";
export const measuredPeriod = periodInput.shape.period.unwrap().default(DEFAULT_PERIOD);

export const agentSource = z
  .enum(["shipped", "workspace", "others"])
  .describe(
    "Who wrote it: the project, this workspace, or another. Read a snippet of `others` before you run it.",
  );

export const agentView = z
  .object({
    id: z.string(),
    name: z.string(),
    description: z.string(),
    wire: z.enum(AGENT_WIRES),
    place: z.string(),
    snippet: z.string(),
    extras: z.array(z.object({ place: z.string(), snippet: z.string() })),
    note: z.string().nullable(),
    model: z.string().nullable(),
    limits: suggestedLimits,
    source: agentSource,
    shared: z.boolean(),
    authorName: z.string().nullable(),
    trust: z.object({
      score: z.int().nullable().describe("From 0 to 100. Null until there is a review."),
      reviews: z.int(),
      meanRating: z.number().nullable(),
    }),
    measured: measuredView,
    can: z
      .object({ edit: z.boolean(), review: z.boolean(), moderate: z.boolean() })
      .describe("What the caller may do."),
    revisedAt: timestamp.nullable().describe("When its snippet or extras last changed."),
    createdAt: timestamp.nullable(),
  })
  .meta({ id: "Agent" });
export type AgentView = z.infer<typeof agentView>;

/** Fields are named one by one, because a row holds the ids of its workspace and its author. */
export async function viewAgents(
  context: Context,
  entries: Agent[],
  period = DEFAULT_PERIOD,
): Promise<AgentView[]> {
  const { db } = context.runtime;
  const ids = entries.map(({ id }) => id);
  const authorIds = entries.filter(isWritten).map(({ authorId }) => authorId);
  const [measuredOf, authors, ratings] = await Promise.all([
    measureAgents(context, ids, period),
    db.select().from(members).where(inArray(members.id, authorIds)),
    db
      .select({
        agentId: agentReviews.agentId,
        count: count(),
        mean: avg(agentReviews.rating).mapWith(Number),
      })
      .from(agentReviews)
      .where(and(visibleReviews(context), inArray(agentReviews.agentId, ids)))
      .groupBy(agentReviews.agentId),
  ]);

  return entries.map((agent) => {
    const { id, name, description, wire, place, snippet, extras, note, model, limits } = agent;
    const row = isWritten(agent) ? agent : undefined;
    const author = authors.find((member) => member.id === row?.authorId);
    const { count: reviews = 0, mean = 0 } = ratings.find(({ agentId }) => agentId === id) ?? {};
    return {
      ...{ id, name, description, wire, place, snippet, extras, note, model, limits },
      source: !row ? "shipped" : row.workspaceId === context.workspaceId ? "workspace" : "others",
      shared: row?.shared ?? true,
      authorName: author ? shownName(context, author) : null,
      trust: { score: trustScore(reviews, mean), reviews, meanRating: reviews > 0 ? mean : null },
      measured: measuredOf(id),
      can: {
        edit: row !== undefined && mayEdit(context, row),
        review: context.personId !== undefined && context.personId !== author?.personId,
        moderate: mayModerate(context),
      },
      revisedAt: row?.revisedAt.toISOString() ?? null,
      createdAt: row?.createdAt.toISOString() ?? null,
    };
  });
}

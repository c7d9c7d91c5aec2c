import { eq, isNull, or, type SQL } from "drizzle-orm";
import { z } from "zod";
import { type AgentReview, agentReviews, type Member } from "../../db/schema";
import { shownName } from "../agents/access";
import type { Context } from "../context";
import { timestamp } from "../fields";

export const reviewView = z
  .object({
    id: z.string(),
    rating: z.int(),
    comment: z.string().nullable(),
    authorName: z.string(),
    mine: z.boolean(),
    createdAt: timestamp,
  })
  .meta({ id: "AgentReview" });
export type ReviewView = z.infer<typeof reviewView>;

export function visibleReviews({ workspaceId }: Context): SQL | undefined {
  return or(isNull(agentReviews.privateTo), eq(agentReviews.privateTo, workspaceId));
}

export function viewReview(
  context: Context,
  { id, rating, comment, personId, createdAt }: AgentReview,
  author: Pick<Member, "name" | "workspaceId">,
): ReviewView {
  const authorName = shownName(context, author);
  return {
    id,
    rating,
    comment,
    authorName,
    mine: personId === context.personId,
    createdAt: createdAt.toISOString(),
  };
}

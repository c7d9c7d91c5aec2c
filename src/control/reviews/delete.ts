import { and, eq, or } from "drizzle-orm";
import type { z } from "zod";
import { agentReviews } from "../../db/schema";
import { Refusal } from "../../errors";
import { mayModerate } from "../agents/access";
import { findAgent } from "../agents/find";
import { writeAudit } from "../audit/write";
import { type Context, requirePerson } from "../context";
import { byId, id } from "../fields";
import { visibleReviews } from "./view";

export const deleteReviewInput = byId.extend({ reviewId: id });

/** One's own, even of an entry that is no longer shared. A moderator deletes any that they can read. */
export function deleteReview(
  context: Context,
  { id, reviewId }: z.infer<typeof deleteReviewInput>,
): Promise<{ id: string }> {
  const own = eq(agentReviews.personId, requirePerson(context));
  return context.runtime.db.transaction(async (tx) => {
    const agent = await findAgent(tx, context, id);
    const whose = agent && mayModerate(context) ? or(own, visibleReviews(context)) : own;
    const deleted = await tx
      .delete(agentReviews)
      .where(and(eq(agentReviews.id, reviewId), eq(agentReviews.agentId, id), whose))
      .returning({ id: agentReviews.id });
    if (deleted.length === 0)
      throw new Refusal("not_found", `You have no review ${reviewId} of this agent. List its reviews.`);
    await writeAudit(tx, context, "review.delete", id, { name: agent?.name });
    return { id: reviewId };
  });
}

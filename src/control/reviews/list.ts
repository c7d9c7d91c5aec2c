import { and, desc, eq } from "drizzle-orm";
import { z } from "zod";
import { agentReviews, members } from "../../db/schema";
import { findAgent } from "../agents/find";
import { type Context, requirePerson } from "../context";
import { id } from "../fields";
import { notFound } from "../not-found";
import { afterCursor, type Page, pageInput, toPage } from "../paging";
import { type ReviewView, viewReview, visibleReviews } from "./view";

export const listReviewsInput = pageInput.extend({
  id,
  mine: z.boolean().optional().describe("True for the caller's own alone."),
});

export async function listReviews(
  context: Context,
  input: z.infer<typeof listReviewsInput>,
): Promise<Page<ReviewView>> {
  const { db } = context.runtime;
  if (!(await findAgent(db, context, input.id))) notFound("agent", input.id);
  const whose = input.mine ? eq(agentReviews.personId, requirePerson(context)) : visibleReviews(context);
  const rows = await db
    .select({ review: agentReviews, author: members })
    .from(agentReviews)
    .innerJoin(members, eq(members.id, agentReviews.memberId))
    .where(and(eq(agentReviews.agentId, input.id), whose, afterCursor(agentReviews.id, input)))
    .orderBy(desc(agentReviews.id))
    .limit(input.limit + 1);
  return toPage(
    rows.map(({ review, author }) => viewReview(context, review, author)),
    input,
  );
}

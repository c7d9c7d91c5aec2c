import { and, eq } from "drizzle-orm";
import { z } from "zod";
import { type AgentReview, agentReviews, members } from "../../db/schema";
import { Refusal } from "../../errors";
import { newId } from "../../ids";
import { lockAgent } from "../agents/access";
import { findAgent } from "../agents/find";
import { prose } from "../agents/input";
import { writeAudit } from "../audit/write";
import { type Context, requirePerson } from "../context";
import { byId } from "../fields";
import { getMember } from "../members/get";
import { notFound } from "../not-found";
import { type ReviewView, viewReview } from "./view";

export const reviewInput = byId.extend({ rating: z.int().min(1).max(5), comment: prose(2000).nullish() });

/** A person has one review of an agent, whichever workspace they write from. */
export async function writeReview(
  context: Context,
  { id, rating, comment = null }: z.infer<typeof reviewInput>,
): Promise<ReviewView> {
  const { runtime, workspaceId, memberId } = context;
  const personId = requirePerson(context);
  const { name } = await getMember(context, memberId);
  return runtime.db.transaction(async (tx) => {
    const row = await lockAgent(tx, context, id);
    const agent = row ?? (await findAgent(tx, context, id)) ?? notFound("agent", id);
    if (row && (await tx.$count(members, and(eq(members.id, row.authorId), eq(members.personId, personId)))))
      throw new Refusal("forbidden", "You wrote this entry, so its reviews are left to others.");
    const review: AgentReview = {
      id: newId("rev"),
      agentId: id,
      personId,
      memberId,
      privateTo: row && !row.shared ? workspaceId : null,
      rating,
      comment,
      createdAt: new Date(),
    };
    await tx
      .insert(agentReviews)
      .values(review)
      .onConflictDoUpdate({ target: [agentReviews.agentId, agentReviews.personId], set: review });
    await writeAudit(tx, context, "review.write", id, { name: agent.name, rating });
    return viewReview(context, review, { name, workspaceId });
  });
}

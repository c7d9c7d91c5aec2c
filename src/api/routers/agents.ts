import { createAgent } from "../../control/agents/create";
import { deleteAgent } from "../../control/agents/delete";
import { getAgent, getAgentInput } from "../../control/agents/get";
import { agentInput } from "../../control/agents/input";
import { listAgents, listAgentsInput } from "../../control/agents/list";
import { unshareAgent } from "../../control/agents/unshare";
import { updateAgent, updateAgentInput } from "../../control/agents/update";
import { agentView } from "../../control/agents/view";
import { byId, sharingView } from "../../control/fields";
import { pageOf } from "../../control/paging";
import { deleteReview, deleteReviewInput } from "../../control/reviews/delete";
import { listReviews, listReviewsInput } from "../../control/reviews/list";
import { reviewView } from "../../control/reviews/view";
import { reviewInput, writeReview } from "../../control/reviews/write";
import { route, router } from "../trpc";

export const agents = router({
  list: route("GET", "/agents", "Search the registry of agents")
    .input(listAgentsInput)
    .output(pageOf(agentView))
    .query(({ ctx, input }) => listAgents(ctx, input)),
  get: route("GET", "/agents/{id}", "Read an agent")
    .input(getAgentInput)
    .output(agentView)
    .query(({ ctx, input }) => getAgent(ctx, input.id, input.period)),
  create: route("POST", "/agents", "Add an agent to the registry")
    .input(agentInput)
    .output(agentView)
    .mutation(({ ctx, input }) => createAgent(ctx, input)),
  update: route("PATCH", "/agents/{id}", "Change an agent")
    .input(updateAgentInput)
    .output(agentView)
    .mutation(({ ctx, input }) => updateAgent(ctx, input)),
  unshare: route("POST", "/agents/{id}/unshare", "Make a shared agent private")
    .input(byId)
    .output(sharingView)
    .mutation(({ ctx, input }) => unshareAgent(ctx, input.id)),
  delete: route("DELETE", "/agents/{id}", "Delete an agent and its reviews")
    .input(byId)
    .output(byId)
    .mutation(({ ctx, input }) => deleteAgent(ctx, input.id)),
});

export const reviews = router({
  list: route("GET", "/agents/{id}/reviews", "List an agent's reviews")
    .input(listReviewsInput)
    .output(pageOf(reviewView))
    .query(({ ctx, input }) => listReviews(ctx, input)),
  write: route("POST", "/agents/{id}/reviews", "Review an agent, in place of your earlier review")
    .input(reviewInput)
    .output(reviewView)
    .mutation(({ ctx, input }) => writeReview(ctx, input)),
  delete: route("DELETE", "/agents/{id}/reviews/{reviewId}", "Delete a review")
    .input(deleteReviewInput)
    .output(byId)
    .mutation(({ ctx, input }) => deleteReview(ctx, input)),
});

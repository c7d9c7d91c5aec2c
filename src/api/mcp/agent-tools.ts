import { z } from "zod";
import { byId } from "../../control/fields";
import { pageInput } from "../../control/paging";
import { tokenInput } from "../../control/tokens/input";
import { readBudget } from "../../gateway/budget";
import { usableModels } from "../../gateway/models";
import { type Agent, createChild, killDescendant, listChildren } from "../agent";
import { type Tool, tool } from "./tool";

/** What a `bvt_` token can do. It is offered no tool that its limits would refuse. */
export function agentTools(agent: Agent): Tool[] {
  const { context, policy } = agent;
  const { delegate, endpoints } = policy.token.limits;
  const budget = tool({
    name: "get_budget",
    description:
      "Read your limits, and what you have spent and can still spend, in dollars. Check it before costly work.",
    effect: "reads",
    input: z.strictObject({}),
    run: async () => (await readBudget(context.runtime, policy)).budget,
  });
  const models = tool({
    name: "list_models",
    description: "List the models that you can call.",
    effect: "reads",
    input: z.strictObject({}),
    run: async () => ({ models: [...usableModels(policy).keys()] }),
  });
  const children = tool({
    name: "list_children",
    description: "List the tokens of your subagents, with their status and spend.",
    effect: "reads",
    input: pageInput,
    run: (page) => listChildren(agent, page),
  });
  const create = tool({
    name: "create_child",
    description:
      "Make a token for a subagent. Its limits can only be narrower than yours, and what it spends counts as yours. The secret is in `token`, this once.",
    effect: "changes",
    input: tokenInput,
    run: (input) => createChild(agent, input),
  });
  const kill = tool({
    name: "kill_child",
    description: "End a subagent's token and its open requests for good.",
    effect: "final",
    input: byId,
    run: ({ id }) => killDescendant(agent, id),
  });
  const mayList = endpoints?.includes("models") ?? true;
  return [budget, ...(mayList ? [models] : []), children, ...(delegate ? [create] : []), kill];
}

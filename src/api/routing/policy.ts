import type { Context } from "../../control/context";
import { playgroundHash } from "../../control/tokens/playground";
import { loadWorkspace, type Policy } from "../../gateway/policy";
import { loadToken, type TokenPolicy } from "../../gateway/token-policy";

/** The policy that the gateway would load for a token, or for one that has no limits of its own. */
export async function policyOf(context: Context, tokenId?: string): Promise<Policy> {
  const { runtime, workspaceId } = context;
  // Stamps matter only to a policy that is cached, and this one is not.
  const token = tokenId && (await loadToken(runtime, await playgroundHash(context, tokenId), []));
  const workspace = await loadWorkspace(runtime, workspaceId, "");
  return { token: token || unlimitedToken(workspace), workspace };
}

function unlimitedToken({ id }: Policy["workspace"]): TokenPolicy {
  return {
    id: "",
    workspaceId: id,
    name: "",
    hash: "",
    hint: "",
    limits: {},
    keyIds: null,
    expiresAt: null,
    status: "active",
    generation: 0,
    createdAt: new Date(),
    memberId: "",
    ancestorIds: [],
    agentId: null,
    line: [],
    stamp: "",
    modelLists: [],
    networkLists: [],
    mcpLists: [],
  };
}

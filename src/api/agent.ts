import { and, eq } from "drizzle-orm";
import type { z } from "zod";
import type { Context } from "../control/context";
import { notFound } from "../control/not-found";
import type { Page, PageInput } from "../control/paging";
import { setStatus, type statusView } from "../control/set-status";
import { createToken } from "../control/tokens/create";
import { descendsFrom } from "../control/tokens/family";
import type { tokenInput } from "../control/tokens/input";
import { listTokens } from "../control/tokens/list";
import type { TokenView } from "../control/tokens/view";
import { tokens } from "../db/schema";
import { Refusal } from "../errors";
import { Gateway } from "../gateway/gateway";
import type { Policy } from "../gateway/policy";
import type { Incoming } from "./incoming";

/** The holder of a `bvt_` token, which may manage its own children and nothing else. */
export interface Agent {
  context: Context;
  policy: Policy;
}

export async function identifyAgent({ runtime, request, address }: Incoming): Promise<Agent> {
  const policy = await Gateway.of(runtime).identify(request, address);
  const { id, name, workspaceId, memberId } = policy.token;
  return { policy, context: { runtime, workspaceId, actor: `${name} (${id})`, memberId, role: "member" } };
}

export function createChild(
  { context, policy: { token } }: Agent,
  input: z.infer<typeof tokenInput>,
): Promise<TokenView & { token: string }> {
  if (token.limits.delegate) return createToken(context, { ...input, parentId: token.id });
  throw new Refusal(
    "endpoint_not_allowed",
    "This token may not make children. Ask its owner to set `delegate` in its limits.",
  );
}

export function listChildren({ context, policy }: Agent, page: PageInput): Promise<Page<TokenView>> {
  return listTokens(context, { ...page, parentId: policy.token.id });
}

/** A token outside the caller's descendants is not found, whether or not it exists. */
export async function killDescendant(
  { context, policy }: Agent,
  id: string,
): Promise<z.infer<typeof statusView>> {
  const [found] = await context.runtime.db
    .select({ id: tokens.id })
    .from(tokens)
    .where(and(eq(tokens.id, id), descendsFrom(policy.token.id)));
  return found ? setStatus(context, "token", id, "killed") : notFound("token", id);
}

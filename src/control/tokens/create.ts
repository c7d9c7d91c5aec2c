import type { z } from "zod";
import type { Db } from "../../db/database";
import { type Token, tokens } from "../../db/schema";
import { newId } from "../../ids";
import type { Limits } from "../../limits";
import { mintCredential } from "../../vault/credential";
import { writeAudit } from "../audit/write";
import type { Context } from "../context";
import { id } from "../fields";
import { patchLimits } from "../limits-schema";
import { workspaceState } from "../workspace/state";
import { adopt } from "./adopt";
import { getToken } from "./get";
import { checkAgentId, checkKeyIds, tokenInput } from "./input";
import type { TokenView } from "./view";

export const createTokenInput = tokenInput.extend({
  parentId: id.nullish().describe("Makes it a child, which draws on that token's limits and ends with it."),
});

export async function createToken(
  context: Context,
  input: z.infer<typeof createTokenInput>,
): Promise<TokenView & { token: string }> {
  const { generation } = await workspaceState(context);
  const { id, secret } = await context.runtime.db.transaction((tx) =>
    insertToken(tx, context, generation, input),
  );
  return { ...(await getToken(context, id)), token: secret };
}

/** `generation` is the workspace's, read before the transaction began. */
export async function insertToken(
  tx: Db,
  context: Context,
  generation: number,
  input: z.infer<typeof createTokenInput>,
): Promise<{ id: string; secret: string }> {
  const { workspaceId } = context;
  const { secret, hash, hint } = mintCredential("bvt");
  const token: Token = {
    id: newId("tok"),
    workspaceId,
    name: input.name,
    hash,
    hint,
    limits: patchLimits<Limits>({}, input.limits),
    keyIds: input.keyIds ?? null,
    expiresAt: input.expiresAt ? new Date(input.expiresAt) : null,
    status: "active",
    generation,
    memberId: context.memberId,
    ancestorIds: [],
    agentId: input.agentId ?? null,
    createdAt: new Date(),
  };

  await checkKeyIds(tx, workspaceId, input.keyIds);
  await checkAgentId(tx, context, input.agentId);
  await tx.insert(tokens).values(input.parentId ? await adopt(tx, context, token, input.parentId) : token);
  await writeAudit(tx, context, "token.create", token.id, input);
  return { id: token.id, secret };
}

import { and, eq, inArray } from "drizzle-orm";
import { z } from "zod";
import type { Db } from "../../db/database";
import { providerKeys } from "../../db/schema";
import { Refusal } from "../../errors";
import { findAgent } from "../agents/find";
import type { Context } from "../context";
import { futureTime, id, text } from "../fields";
import { allowList, tokenLimits } from "../limits-schema";

export const tokenInput = z.strictObject({
  name: text(100),
  limits: tokenLimits.optional(),
  keyIds: allowList(id).nullish().describe("The vault keys that it may use. Without this, every key."),
  expiresAt: futureTime.nullish(),
  agentId: id
    .nullish()
    .describe("The registry's entry that it is for, such as `claude-code`. Without this, its parent's."),
});

export async function checkAgentId(
  db: Db,
  context: Context,
  agentId: string | null | undefined,
): Promise<void> {
  if (agentId && !(await findAgent(db, context, agentId)))
    throw new Refusal("invalid_request", `agentId: the registry has no agent ${agentId}. List the agents.`);
}

export async function checkKeyIds(
  db: Db,
  workspaceId: string,
  keyIds: string[] | null | undefined,
): Promise<void> {
  if (!keyIds) return;
  const found = await db
    .select({ id: providerKeys.id })
    .from(providerKeys)
    .where(and(eq(providerKeys.workspaceId, workspaceId), inArray(providerKeys.id, keyIds)));
  const unknown = keyIds.find((keyId) => !found.some((key) => key.id === keyId));
  if (unknown)
    throw new Refusal("invalid_request", `keyIds: the vault has no key ${unknown}. List its keys.`);
}

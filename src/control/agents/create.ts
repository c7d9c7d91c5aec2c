import { eq } from "drizzle-orm";
import type { z } from "zod";
import type { SuggestedLimits } from "../../agents/agent";
import { agents } from "../../db/schema";
import { Refusal } from "../../errors";
import { newId } from "../../ids";
import { writeAudit } from "../audit/write";
import type { Context } from "../context";
import { patchLimits } from "../limits-schema";
import { lockWorkspace } from "../workspace/lock";
import { getAgent } from "./get";
import type { agentInput } from "./input";
import type { AgentView } from "./view";

const MOST_AGENTS = 100;

export async function createAgent(context: Context, input: z.infer<typeof agentInput>): Promise<AgentView> {
  const { runtime, workspaceId, memberId } = context;
  const { name, place = "Shell", extras = [], shared = false } = input;
  const [id, now] = [newId("agt"), new Date()];
  await runtime.db.transaction(async (tx) => {
    // The workspace's lock makes its additions take turns.
    await lockWorkspace(tx, workspaceId);
    if ((await tx.$count(agents, eq(agents.workspaceId, workspaceId))) >= MOST_AGENTS)
      throw new Refusal("conflict", `A workspace has at most ${MOST_AGENTS} agents of its own. Delete one.`);
    await tx.insert(agents).values({
      ...input,
      id,
      workspaceId,
      authorId: memberId,
      place,
      extras,
      shared,
      limits: patchLimits<SuggestedLimits>({}, input.limits),
      revisedAt: now,
      createdAt: now,
    });
    await writeAudit(tx, context, "agent.create", id, { name, shared });
  });
  return getAgent(context, id);
}

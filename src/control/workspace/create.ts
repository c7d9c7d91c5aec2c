import { and, eq } from "drizzle-orm";
import { members } from "../../db/schema";
import { insertWorkspace } from "../../db/workspaces";
import { Refusal } from "../../errors";
import { newId } from "../../ids";
import { scopeKey } from "../../ledger/ledger";
import { writeAudit } from "../audit/write";
import { type Context, requirePerson } from "../context";
import { isCurrent } from "../members/current";
import { getMember } from "../members/get";
import type { OwnWorkspaceView } from "./list";

const MOST_OWNED = 50;

/** An empty workspace, with the caller as its owner. */
export async function createWorkspace(context: Context, name: string): Promise<OwnWorkspaceView> {
  const { runtime } = context;
  const personId = requirePerson(context);
  const self = await getMember(context, context.memberId);
  const [workspaceId, memberId] = [newId("ws"), newId("mem")];
  await runtime.db.transaction(async (tx) => {
    const owned = await tx.$count(
      members,
      and(eq(members.personId, personId), eq(members.role, "owner"), isCurrent),
    );
    if (owned >= MOST_OWNED)
      throw new Refusal("conflict", `You own ${MOST_OWNED} workspaces, which is the most. Reuse one.`);
    await insertWorkspace(tx, workspaceId, name);
    await tx
      .insert(members)
      .values({ id: memberId, workspaceId, personId, name: self.name, role: "owner", limits: {} });
    await writeAudit(tx, { ...context, workspaceId, memberId }, "workspace.create", workspaceId, { name });
  });
  await runtime.books.introduce(scopeKey(workspaceId));
  return { id: workspaceId, name, role: "owner" };
}

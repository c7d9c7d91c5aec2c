import { eq } from "drizzle-orm";
import { invites, members, people } from "../../db/schema";
import { Refusal } from "../../errors";
import { newId } from "../../ids";
import type { Runtime } from "../../runtime/runtime";
import { mintCredential } from "../../vault/credential";
import { writeAudit } from "../audit/write";
import { statusFor } from "../members/status";
import { findInvite, spentInvite } from "./find";

export interface Acceptance {
  workspaceId: string;
  personId: string;
  /** A newcomer's personal key. */
  key?: { secret: string; hash: string };
}

/** Seats a person who has signed in, or else makes one. A failure leaves the invitation unused. */
export async function acceptInvite(
  runtime: Runtime,
  code: string,
  known: { id: string; name?: string } | undefined,
): Promise<Acceptance> {
  const invite = await findInvite(runtime.db, code);
  const { workspaceId, role, limits } = invite;
  const personId = known?.id ?? newId("usr");
  const key = known ? undefined : mintCredential("bvp");
  const member = {
    id: newId("mem"),
    workspaceId,
    personId,
    name: invite.name,
    role,
    limits,
    status: statusFor(role),
  };

  await runtime.db.transaction(async (tx) => {
    const [claimed] = await tx.delete(invites).where(eq(invites.id, invite.id)).returning();
    if (!claimed) throw spentInvite();
    await tx.insert(people).values({ id: personId, keyHash: key?.hash }).onConflictDoNothing();
    const [seated] = await tx.insert(members).values(member).onConflictDoNothing().returning();
    if (!seated)
      throw new Refusal(
        "conflict",
        "You are in this workspace already. The link is still good for the person it was made for.",
      );
    const context = {
      runtime,
      workspaceId,
      actor: known?.name ?? `${member.name} (${member.id})`,
      memberId: member.id,
      role,
    };
    await writeAudit(tx, context, "member.join", member.id, { role });
  });
  return { workspaceId, personId, key };
}

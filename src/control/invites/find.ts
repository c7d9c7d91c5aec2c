import { and, eq, gt } from "drizzle-orm";
import type { Db } from "../../db/database";
import { type Invite, invites, members, workspaces } from "../../db/schema";
import { Refusal } from "../../errors";
import { may } from "../../roles";
import { credentialHash } from "../../vault/credential";
import { isCurrent } from "../members/current";

/** An invitation that can still be accepted. It is worth no more than its maker's role is now. */
export async function findInvite(db: Db, code: string): Promise<Invite & { workspaceName: string }> {
  const hash = credentialHash("bvi", code.trim());
  if (!hash)
    throw new Refusal(
      "invalid_request",
      "Part of this invitation's link is missing or changed. Copy all of it again.",
    );
  const [found] = await db
    .select({ invite: invites, workspaceName: workspaces.name, inviterRole: members.role })
    .from(invites)
    .innerJoin(workspaces, eq(workspaces.id, invites.workspaceId))
    .innerJoin(members, eq(members.id, invites.inviterId))
    .where(and(eq(invites.hash, hash), gt(invites.expiresAt, new Date()), isCurrent));
  if (!found || !may(found.inviterRole, found.invite.role === "owner" ? "own" : "administer"))
    throw spentInvite();
  return { ...found.invite, workspaceName: found.workspaceName };
}

export function spentInvite(): Refusal {
  return new Refusal(
    "not_found",
    "This invitation was used, was withdrawn or has expired. Ask for a new one.",
  );
}

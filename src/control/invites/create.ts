import { z } from "zod";
import { type Invite, invites } from "../../db/schema";
import { newId } from "../../ids";
import type { CountedLimits } from "../../limits";
import { ROLES } from "../../roles";
import { mintCredential } from "../../vault/credential";
import { writeAudit } from "../audit/write";
import { type Context, requirePermission } from "../context";
import { futureTime, text } from "../fields";
import { countedLimits, patchLimits } from "../limits-schema";
import { inviteView, viewInvite } from "./view";

const DAY_MS = 86_400_000;

export const createInviteInput = z.strictObject({
  name: text(100).describe("What the workspace will call them. They cannot choose it themselves."),
  role: z.enum(ROLES).default("member"),
  limits: countedLimits.optional().describe("Of all their tokens together."),
  expiresAt: futureTime
    .refine((time) => !(Date.parse(time) > Date.now() + 30 * DAY_MS), "is more than 30 days away")
    .optional()
    .describe("Seven days from now, unless given."),
});

export const newInviteView = inviteView.extend({
  code: z.string(),
  link: z.string(),
});

export async function createInvite(
  context: Context,
  input: z.infer<typeof createInviteInput>,
): Promise<z.infer<typeof newInviteView>> {
  if (input.role === "owner") requirePermission(context, "own");
  const { runtime, workspaceId, memberId } = context;
  const { secret: code, hash } = mintCredential("bvi");
  const invite: Invite = {
    id: newId("inv"),
    workspaceId,
    inviterId: memberId,
    name: input.name,
    role: input.role,
    limits: patchLimits<CountedLimits>({}, input.limits),
    hash,
    expiresAt: new Date(input.expiresAt ?? Date.now() + 7 * DAY_MS),
    createdAt: new Date(),
  };
  await runtime.db.transaction(async (tx) => {
    await tx.insert(invites).values(invite);
    await writeAudit(tx, context, "invite.create", invite.id, input);
  });
  return { ...viewInvite(invite), code, link: `${context.origin ?? ""}/join?code=${code}` };
}

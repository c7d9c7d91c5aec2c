import { z } from "zod";
import type { Invite } from "../../db/schema";
import { ROLES } from "../../roles";
import { timestamp } from "../fields";
import { countedLimits } from "../limits-schema";

export const inviteView = z
  .object({
    id: z.string(),
    name: z.string(),
    role: z.enum(ROLES),
    limits: countedLimits,
    expiresAt: timestamp,
    createdAt: timestamp,
  })
  .meta({ id: "Invite" });
export type InviteView = z.infer<typeof inviteView>;

export function viewInvite({ id, name, role, limits, expiresAt, createdAt }: Invite): InviteView {
  return { id, name, role, limits, expiresAt: expiresAt.toISOString(), createdAt: createdAt.toISOString() };
}

import { eq } from "drizzle-orm";
import { z } from "zod";
import { invites } from "../../db/schema";
import { isFounder } from "../../db/workspaces";
import { Refusal } from "../../errors";
import { ROLES } from "../../roles";
import { writeAudit } from "../audit/write";
import { type Context, requirePermission } from "../context";
import { id, text } from "../fields";
import { countedLimits, patchLimits } from "../limits-schema";
import { changeMember } from "./change";
import { getMember } from "./get";
import { statusFor } from "./status";
import type { MemberView } from "./view";

export const updateMemberInput = z.strictObject({
  id,
  name: text(100).optional(),
  role: z.enum(ROLES).optional(),
  limits: countedLimits.optional(),
});

export async function updateMember(
  context: Context,
  { id, ...patch }: z.infer<typeof updateMemberInput>,
): Promise<MemberView> {
  if (patch.role === "owner") requirePermission(context, "own");
  await changeMember(context, id, async (tx, member) => {
    const { name = member.name, role = member.role } = patch;
    const limits = patchLimits(member.limits, patch.limits);
    if (isFounder(id) && Object.keys(limits).length > 0)
      throw new Refusal(
        "conflict",
        "limits: a workspace's founder has none of their own. Set the workspace's instead.",
      );
    // An invitation would hand the old role back.
    if (role !== member.role) await tx.delete(invites).where(eq(invites.inviterId, id));
    await writeAudit(tx, context, "member.update", id, patch);
    return { name, role, limits, status: statusFor(role) };
  });
  return getMember(context, id);
}

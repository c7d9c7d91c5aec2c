import type { z } from "zod";
import type { Limits } from "../../limits";
import { writeAudit } from "../audit/write";
import type { Context } from "../context";
import { id } from "../fields";
import { patchLimits } from "../limits-schema";
import { changeToken } from "./change";
import { checkKeyIds, tokenInput } from "./input";
import { checkNarrowing } from "./narrowing";
import type { TokenView } from "./view";

export const updateTokenInput = tokenInput.omit({ agentId: true }).partial().extend({ id });

export function updateToken(
  context: Context,
  { id, ...patch }: z.infer<typeof updateTokenInput>,
): Promise<TokenView> {
  return changeToken(context, id, async (tx, token, ancestors) => {
    await checkKeyIds(tx, context.workspaceId, patch.keyIds);
    await writeAudit(tx, context, "token.update", id, patch);
    const expiresAt = typeof patch.expiresAt === "string" ? new Date(patch.expiresAt) : patch.expiresAt;
    const asked = {
      limits: patchLimits<Limits>({}, patch.limits),
      keyIds: patch.keyIds ?? null,
      expiresAt: expiresAt ?? null,
    };
    checkNarrowing(asked, ancestors);
    return { ...patch, expiresAt, limits: patchLimits(token.limits, patch.limits) };
  });
}

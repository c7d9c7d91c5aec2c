import { and, eq } from "drizzle-orm";
import { z } from "zod";
import { type Member, tokens, usageHours } from "../../db/schema";
import { isFounder } from "../../db/workspaces";
import { scopeKey } from "../../ledger/ledger";
import { spendReport } from "../../ledger/scopes";
import { toUsd } from "../../pricing/money";
import { may, ROLES } from "../../roles";
import type { Context } from "../context";
import { timestamp } from "../fields";
import { countedLimits, spendView } from "../limits-schema";
import { notFound } from "../not-found";
import { total } from "../usage/period";

export const memberView = z
  .object({
    id: z.string(),
    name: z.string(),
    role: z.enum(ROLES),
    founder: z.boolean().describe("The workspace came with their sign-in, so they stay an owner."),
    limits: countedLimits.describe("Of all their tokens together."),
    spend: spendView.nullable().describe("Null if the caller's role may not see it."),
    createdAt: timestamp,
  })
  .meta({ id: "Member" });
export type MemberView = z.infer<typeof memberView>;

export async function viewMembers(context: Context, rows: Member[]): Promise<MemberView[]> {
  const { runtime, workspaceId } = context;
  const shown = rows.filter(({ id }) => id === context.memberId || may(context.role, "oversee"));
  const counted = shown.filter(({ id }) => !isFounder(id));
  const states =
    counted.length > 0 ? await runtime.books.states(counted.map(({ id }) => scopeKey(workspaceId, id))) : [];
  const spends = new Map(
    counted.map(({ id, limits }, index) => [
      id,
      spendReport(limits, states[index] ?? notFound("member", id)),
    ]),
  );
  const founder = shown.find(({ id }) => isFounder(id));
  if (founder)
    spends.set(founder.id, { spentUsd: await recordedSpend(context, founder.id), heldUsd: 0, budgets: [] });

  return rows.map(({ id, name, role, limits, createdAt }) => ({
    id,
    name,
    role,
    founder: isFounder(id),
    limits,
    spend: spends.get(id) ?? null,
    createdAt: createdAt.toISOString(),
  }));
}

/** A founder has no limits of their own, and so no scope in the ledger. */
async function recordedSpend({ runtime, workspaceId }: Context, memberId: string): Promise<number> {
  await runtime.books.drain();
  const [row] = await runtime.db
    .select({ nanos: total(usageHours.costNanos) })
    .from(usageHours)
    .innerJoin(tokens, eq(tokens.id, usageHours.tokenId))
    .where(and(eq(usageHours.workspaceId, workspaceId), eq(tokens.memberId, memberId)));
  return toUsd(row?.nanos ?? 0);
}

import { inArray, max } from "drizzle-orm";
import { z } from "zod";
import { type Token, usageHours } from "../../db/schema";
import { scopeKey } from "../../ledger/ledger";
import { inheritedFacts, lineOf, linksOf, spendReport, tokenStatus } from "../../ledger/scopes";
import type { Context } from "../context";
import { timestamp } from "../fields";
import { spendView, tokenLimits } from "../limits-schema";
import { namesOf } from "../names";
import { notFound } from "../not-found";
import { readAncestors } from "./family";

export const tokenView = z
  .object({
    id: z.string(),
    name: z.string(),
    hint: z.string(),
    status: z.enum(["active", "paused", "killed", "expired"]),
    memberId: z.string(),
    memberName: z.string(),
    parentId: z.string().nullable(),
    agentId: z.string().nullable().describe("The registry's entry that it was made for."),
    pausedById: z
      .string()
      .nullable()
      .describe("Whose pause holds it: its own, an ancestor's, or that of a member who is a viewer."),
    limits: tokenLimits,
    keyIds: z.array(z.string()).nullable(),
    ...spendView.shape,
    openRequests: z.int(),
    expiresAt: timestamp.nullable().describe("Its own, or an ancestor's if that is sooner."),
    lastUsedAt: timestamp.nullable(),
    createdAt: timestamp,
  })
  .meta({ id: "Token" });
export type TokenView = z.infer<typeof tokenView>;

/** Rows with their live status and spend, which includes their descendants', in one ledger call for all of them. */
export async function viewTokens({ runtime, workspaceId }: Context, rows: Token[]): Promise<TokenView[]> {
  const ids = rows.map(({ id }) => id);
  await runtime.books.sweepIfDue();
  const keys = [...new Set(rows.flatMap(lineOf))];
  const [workspace, ...read] = await runtime.books.states([scopeKey(workspaceId), ...keys]);
  const states = new Map(keys.map((key, index) => [key, read[index]]));
  const ancestorsOf = await readAncestors(runtime.db, rows);
  const memberNames = await namesOf(
    runtime.db,
    "member",
    rows.map(({ memberId }) => memberId),
  );
  const uses = await runtime.db
    .select({ id: usageHours.tokenId, at: max(usageHours.lastAt) })
    .from(usageHours)
    .where(inArray(usageHours.tokenId, ids))
    .groupBy(usageHours.tokenId);
  const lastUse = new Map(uses.map(({ id, at }) => [id, at]));

  return rows.map((token) => {
    const { id, name, hint, limits, keyIds } = token;
    const line = lineOf(token).map((key) => states.get(key) ?? notFound("token", id));
    const state = line.at(-1) ?? notFound("token", id);
    const facts = inheritedFacts(token, ancestorsOf(token));
    const pauser = linksOf(token).find(
      (link) => states.get(scopeKey(workspaceId, link))?.status === "paused",
    );
    return {
      id,
      name,
      hint,
      status: tokenStatus(facts, line, workspace ?? notFound("workspace", workspaceId)),
      memberId: token.memberId,
      memberName: memberNames.get(token.memberId) ?? "",
      parentId: token.ancestorIds.at(-1) ?? null,
      agentId: token.agentId,
      pausedById: pauser ?? null,
      limits,
      keyIds,
      ...spendReport(limits, state),
      openRequests: state.open,
      expiresAt: facts.expiresAt?.toISOString() ?? null,
      lastUsedAt: lastUse.get(id)?.toISOString() ?? null,
      createdAt: token.createdAt.toISOString(),
    };
  });
}

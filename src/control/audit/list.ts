import { and, desc, eq } from "drizzle-orm";
import { alias } from "drizzle-orm/pg-core";
import { z } from "zod";
import { audit, members, providerKeys, tokens } from "../../db/schema";
import type { Context } from "../context";
import { timestamp } from "../fields";
import { afterCursor, type Page, type PageInput, toPage } from "../paging";

const targetMember = alias(members, "target_member");

export const auditView = z
  .object({
    id: z.string(),
    actor: z.string(),
    memberId: z.string().nullable().describe("Who the actor is, or acted for. Null for Boltvault itself."),
    memberName: z.string().nullable(),
    action: z.string(),
    targetId: z.string(),
    targetName: z.string().nullable().describe("Of a token, a vault key or a member, as it is named now."),
    details: z.record(z.string(), z.unknown()),
    createdAt: timestamp,
  })
  .meta({ id: "AuditEntry" });

export async function listAudit(
  context: Context,
  input: PageInput,
): Promise<Page<z.infer<typeof auditView>>> {
  await context.runtime.books.drain();
  const rows = await context.runtime.db
    .select({
      row: audit,
      tokenName: tokens.name,
      keyLabel: providerKeys.label,
      memberName: members.name,
      targetMemberName: targetMember.name,
    })
    .from(audit)
    .leftJoin(tokens, eq(tokens.id, audit.targetId))
    .leftJoin(providerKeys, eq(providerKeys.id, audit.targetId))
    .leftJoin(members, eq(members.id, audit.memberId))
    .leftJoin(targetMember, eq(targetMember.id, audit.targetId))
    .where(and(eq(audit.workspaceId, context.workspaceId), afterCursor(audit.id, input)))
    .orderBy(desc(audit.id))
    .limit(input.limit + 1);
  return toPage(
    rows.map(({ row, tokenName, keyLabel, memberName, targetMemberName }) => ({
      ...row,
      memberName,
      targetName: tokenName ?? keyLabel ?? targetMemberName,
      createdAt: row.createdAt.toISOString(),
    })),
    input,
  );
}

import { and, desc, eq, gt, isNotNull, isNull } from "drizzle-orm";
import { z } from "zod";
import { type Attempt, mcpServers, providerKeys, requests, tokens } from "../../db/schema";
import { toUsd } from "../../pricing/money";
import { type Context, inReach } from "../context";
import { id, modelName, timestamp } from "../fields";
import { afterCursor, type Page, pageInput, toPage } from "../paging";
import type { RequestView } from "./view";

const admitted = isNull(requests.refusalGroup);
const OUTCOMES = {
  admitted,
  succeeded: and(admitted, isNull(requests.error)),
  failed: and(admitted, isNotNull(requests.error)),
  refused: isNotNull(requests.refusalGroup),
  all: undefined,
};

const exactFilters = z.strictObject({
  id: id.optional(),
  tokenId: id.optional(),
  keyId: id.optional(),
  provider: id.optional(),
  model: modelName.optional(),
  alias: modelName.optional(),
  error: id.optional().describe("An error code."),
});

export const requestFilters = exactFilters.extend({
  outcome: z.enum(["admitted", "succeeded", "failed", "refused", "all"]).default("admitted"),
});

export const listRequestsInput = requestFilters.extend(pageInput.shape).extend({
  endedAfter: timestamp
    .refine((time) => !time.startsWith("0000"), "must be in the year 1 or later")
    .optional()
    .describe("For following the log: a request is recorded when it ends."),
});

export async function listRequests(
  context: Context,
  input: z.infer<typeof listRequestsInput>,
): Promise<Page<RequestView>> {
  if (!input.cursor) await context.runtime.books.drain();
  const exact = exactFilters
    .keyof()
    .options.map((name) => (input[name] ? eq(requests[name], input[name]) : undefined));
  const rows = await context.runtime.db
    .select({
      row: requests,
      tokenName: tokens.name,
      keyLabel: providerKeys.label,
      serverName: mcpServers.name,
    })
    .from(requests)
    .leftJoin(tokens, eq(tokens.id, requests.tokenId))
    .leftJoin(providerKeys, eq(providerKeys.id, requests.keyId))
    .leftJoin(mcpServers, eq(mcpServers.id, requests.keyId))
    .where(
      and(
        eq(requests.workspaceId, context.workspaceId),
        inReach(context, tokens.memberId),
        isNull(requests.attemptOf),
        OUTCOMES[input.outcome],
        ...exact,
        input.endedAfter ? gt(requests.endedAt, new Date(input.endedAfter)) : undefined,
        afterCursor(requests.id, input),
      ),
    )
    .orderBy(desc(requests.id))
    .limit(input.limit + 1);

  const items = rows.map(
    ({ row, tokenName, keyLabel, serverName }): RequestView => ({
      ...row,
      tokenName: tokenName ?? row.tokenId,
      keyId: row.keyId || null,
      keyLabel: keyLabel ?? serverName,
      outcome: row.refusalGroup ? "refused" : row.error ? "failed" : "succeeded",
      costUsd: usdOrNull(row.costNanos === null ? null : (totalCost(row.attempts) ?? row.costNanos)),
      estimated: row.estimated || (row.attempts ?? []).some(({ estimated }) => estimated),
      attempts: (row.attempts ?? []).map((attempt) => ({
        ...attempt,
        costUsd: usdOrNull(attempt.costNanos),
      })),
      createdAt: new Date(row.endedAt.getTime() - row.durationMs).toISOString(),
    }),
  );
  return toPage(items, input);
}

function totalCost(attempts: Attempt[] | null): number | undefined {
  return attempts?.reduce((sum, { costNanos }) => sum + (costNanos ?? 0), 0);
}

function usdOrNull(nanos: number | null): number | null {
  return nanos === null ? null : toUsd(nanos);
}

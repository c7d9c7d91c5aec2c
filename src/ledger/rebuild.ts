import { randomUUID } from "node:crypto";
import { and, arrayContains, eq, gte, inArray, or, type SQL, sql } from "drizzle-orm";
import type { PgColumn } from "drizzle-orm/pg-core";
import type { Db } from "../db/database";
import { members, providerKeys, tokens, usageHours, workspaces } from "../db/schema";
import type { Period } from "../limits";
import type { ScopeKey, ScopeState } from "./ledger";
import { windowStart } from "./windows";

/** A scope's state according to Postgres, or undefined if there is no such scope. */
export async function rebuildScope(db: Db, key: ScopeKey, now: number): Promise<ScopeState | undefined> {
  const [workspaceId = "", id = ""] = key.split("/");
  const scope = await findScope(db, workspaceId, id);
  if (!scope) return undefined;

  const since = (column: PgColumn, period: Period): SQL<number> => {
    const inPeriod = gte(usageHours.hour, new Date(windowStart(period, now)));
    return sql`coalesce(sum(${column}) filter (where ${inPeriod}), 0)`.mapWith(Number);
  };
  const [totals] = await db
    .select({
      dayRequests: since(usageHours.requests, "day"),
      total: since(usageHours.costNanos, "total"),
      hour: since(usageHours.costNanos, "hour"),
      day: since(usageHours.costNanos, "day"),
      week: since(usageHours.costNanos, "week"),
      month: since(usageHours.costNanos, "month"),
    })
    .from(usageHours)
    .where(and(eq(usageHours.workspaceId, workspaceId), scope.usage));
  if (!totals) throw new Error("An aggregate returned no row.");

  const { dayRequests, ...spent } = totals;
  const { status, generation } = scope;
  const idle = { open: 0, held: 0, minuteRequests: 0, minuteTokens: 0 };
  return { status, stamp: randomUUID(), generation, at: now, ...idle, dayRequests, spent };
}

/** Tokens and vault keys have a status. Their ids tell them apart. */
export function statusTable(id: string): typeof tokens | typeof providerKeys {
  return id.startsWith("tok_") ? tokens : providerKeys;
}

type FoundScope = Pick<ScopeState, "status" | "generation"> & { usage: SQL | undefined };

async function findScope(db: Db, workspaceId: string, id: string): Promise<FoundScope | undefined> {
  if (id === workspaceId) {
    const [row] = await db.select().from(workspaces).where(eq(workspaces.id, id));
    return row && { status: "active", generation: row.generation, usage: undefined };
  }
  const table = id.startsWith("mem_") ? members : statusTable(id);
  const [row] = await db
    .select({ status: table.status })
    .from(table)
    .where(and(eq(table.workspaceId, workspaceId), eq(table.id, id)));
  return row && { status: row.status, generation: 0, usage: usageOf(db, id) };
}

function usageOf(db: Db, id: string): SQL {
  if (id.startsWith("key_")) return eq(usageHours.keyId, id);
  const drawing = or(eq(tokens.id, id), eq(tokens.memberId, id), arrayContains(tokens.ancestorIds, [id]));
  return inArray(usageHours.tokenId, db.select({ id: tokens.id }).from(tokens).where(drawing));
}

import { and, arrayContains, eq, inArray, type SQL, sql } from "drizzle-orm";
import type { Db } from "../../db/database";
import { type Token, tokens } from "../../db/schema";

/** Reads the ancestors of all these tokens in one query. The function that it returns gives one token's, root first. */
export async function readAncestors(db: Db, rows: Token[]): Promise<(token: Token) => Token[]> {
  const ids = [...new Set(rows.flatMap(({ ancestorIds }) => ancestorIds))];
  const found = ids.length === 0 ? [] : await db.select().from(tokens).where(inArray(tokens.id, ids));
  const byId = new Map(found.map((row) => [row.id, row]));
  return ({ ancestorIds }) => ancestorIds.flatMap((id) => byId.get(id) ?? []);
}

export function descendsFrom(id: string): SQL {
  return arrayContains(tokens.ancestorIds, [id]);
}

export function isChildOf(id: string): SQL | undefined {
  return and(descendsFrom(id), eq(sql`${tokens.ancestorIds}[cardinality(${tokens.ancestorIds})]`, id));
}

/** Whether neither a token nor any above it has been killed or has expired. */
export function isLive(): SQL {
  return sql`(not exists (
    select from ${tokens} as line
    where line.id = any(${tokens.ancestorIds} || ${tokens.id})
      and (line.status = 'killed' or line.expires_at <= ${new Date().toISOString()})))`;
}

import { sql } from "drizzle-orm";
import type { Db } from "../db/database";
import { members, providerKeys, tokens } from "../db/schema";

const NAMED = {
  token: { table: tokens, name: tokens.name },
  key: { table: providerKeys, name: providerKeys.label },
  member: { table: members, name: members.name },
};

/** What people call these, by id. A model or a provider goes by its id. */
export async function namesOf(
  db: Db,
  kind: keyof typeof NAMED | "model" | "provider",
  ids: string[],
): Promise<Map<string, string>> {
  if (kind === "model" || kind === "provider") return new Map();
  const { table, name } = NAMED[kind];
  // One parameter, however many there are.
  const rows = await db
    .select({ id: table.id, name })
    .from(table)
    .where(sql`${table.id} = any(${sql.param([...new Set(ids)])})`);
  return new Map(rows.map((row) => [row.id, row.name]));
}

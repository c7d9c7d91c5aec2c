import { and, count, eq, inArray, isNotNull, ne, type SQL, sql } from "drizzle-orm";
import type { Db } from "../db/database";
import { cachedAnswers } from "../db/schema";
import { SetupError } from "../errors";
import type { Keyring } from "./keyring";
import { masterKeyIdOf } from "./master-keys";
import { SEALED_COLUMNS, type SealedColumn, type SealedRow } from "./sealed-columns";

/** The rows of one workspace, or with no id, of all. */
export interface Vault {
  db: Db;
  keyring: Keyring;
  workspaceId?: string;
}

/** Rows that the current master key did not seal, and those among them whose key the keyring lacks. */
export async function countStale(vault: Vault): Promise<{ remaining: number; missingKey: number }> {
  const { db, keyring } = vault;
  const stale = { remaining: 0, missingKey: 0 };
  for (const sealed of SEALED_COLUMNS) {
    const id = masterKeyIdOf(sealed.column);
    const groups = await db
      .select({ id, rows: count() })
      .from(sealed.table)
      .where(inVault(vault, sealed))
      .groupBy(id);
    for (const { id, rows } of groups) {
      if (id === keyring.currentId) continue;
      stale.remaining += rows;
      if (!keyring.previousIds.includes(id)) stale.missingKey += rows;
    }
  }
  return stale;
}

/** Moves rows to the current master key until `deadline`. Each commits alone, so it can stop anywhere. */
export async function reseal(
  vault: Vault,
  deadline: number,
): Promise<{ resealed: number; damaged: string[] }> {
  const result = { resealed: 0, damaged: [] as string[] };
  await dropStaleAnswers(vault);
  for (const sealed of SEALED_COLUMNS) {
    for await (const row of staleRows(vault, sealed)) {
      if (Date.now() >= deadline) return result;
      try {
        result.resealed += await resealRow(vault, sealed, row);
      } catch (error) {
        if (!(error instanceof SetupError)) throw error;
        result.damaged.push(...row.key.slice(-1));
      }
    }
  }
  return result;
}

/** A cached answer's id is keyed by the master key too, so under a new one it would never be found again. */
async function dropStaleAnswers({ db, keyring, workspaceId }: Vault): Promise<void> {
  const stale = ne(masterKeyIdOf(cachedAnswers.sealed), keyring.currentId);
  const own = workspaceId ? eq(cachedAnswers.workspaceId, workspaceId) : undefined;
  await db.delete(cachedAnswers).where(and(stale, own));
}

async function* staleRows(vault: Vault, sealed: SealedColumn): AsyncGenerator<SealedRow> {
  const stale = and(inVault(vault, sealed), inArray(masterKeyIdOf(sealed.column), vault.keyring.previousIds));
  for (let rows = await sealed.read(vault.db, stale); rows.length > 0; ) {
    yield* rows;
    rows = await sealed.read(vault.db, and(stale, sql`${sealed.key} > ${rows.at(-1)?.key}`));
  }
}

/** Writes only over the value that was read, and so cannot bring back a secret that a kill has erased. */
async function resealRow(
  { db, keyring }: Vault,
  { table, column, key, holding }: SealedColumn,
  row: SealedRow,
): Promise<number> {
  const fresh = keyring.seal(keyring.open(row.sealed, row.binding), row.binding);
  const changed = await db
    .update(table)
    .set(holding(fresh))
    .where(and(sql`${key} = ${row.key}`, eq(column, row.sealed)))
    .returning({ id: table.id });
  return changed.length;
}

function inVault({ workspaceId }: Vault, { table, column, live }: SealedColumn): SQL | undefined {
  return and(isNotNull(column), live, workspaceId ? eq(table.workspaceId, workspaceId) : undefined);
}

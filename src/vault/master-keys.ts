import { isNotNull, type SQL, sql } from "drizzle-orm";
import type { PgColumn } from "drizzle-orm/pg-core";
import type { Db } from "../db/database";
import { mcpServers, providerKeys, webhooks } from "../db/schema";
import type { Keyring } from "./keyring";

/** Taking the start alone spares Postgres from reading a long value whole. */
export function masterKeyIdOf(sealed: PgColumn): SQL<string> {
  return sql`split_part(left(${sealed}, 32), '.', 2)`;
}

/** Throws when the vault holds a secret that this keyring has no master key for. */
export async function checkMasterKeys(db: Db, keyring: Keyring): Promise<void> {
  for (const sealed of [providerKeys.sealedSecret, mcpServers.sealedSecret, webhooks.sealed]) {
    const rows = await db
      .selectDistinct({ id: masterKeyIdOf(sealed) })
      .from(sealed.table)
      .where(isNotNull(sealed));
    for (const { id } of rows) keyring.require(id);
  }
}

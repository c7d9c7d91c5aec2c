import { gt, type SQL, sql } from "drizzle-orm";
import type { PgColumn, PgTable } from "drizzle-orm/pg-core";
import type { Db } from "../db/database";
import { mcpServers, providerKeys, storedResponses, webhooks } from "../db/schema";
import { mcpServerBinding, responseBinding, secretBinding, webhookBinding } from "./bindings";
import type { Binding } from "./keyring";

/** Small, because a stored conversation can be megabytes long. */
const BATCH = 20;

export interface SealedRow {
  sealed: string;
  /** The values of the table's primary key. */
  key: string[];
  binding: Binding;
}

export interface SealedColumn {
  table: PgTable & { id: PgColumn; workspaceId: PgColumn };
  column: PgColumn;
  key: PgColumn[];
  /** Leaves out rows that will never be opened again. */
  live?: SQL;
  read(db: Db, where: SQL | undefined): Promise<SealedRow[]>;
  /** The change that stores a sealed value. */
  holding(sealed: string): { sealedSecret: string } | { sealed: string };
}

/** Every column that `Keyring.seal` writes to, but for the cache's. One that is left out is lost with the old master key. */
export const SEALED_COLUMNS: SealedColumn[] = [
  {
    table: providerKeys,
    column: providerKeys.sealedSecret,
    key: [providerKeys.id],
    holding: (sealedSecret) => ({ sealedSecret }),
    async read(db, where) {
      const rows = await db
        .select()
        .from(providerKeys)
        .where(where)
        .orderBy(...this.key)
        .limit(BATCH);
      return rows.map((row) => ({
        sealed: row.sealedSecret ?? "",
        key: [row.id],
        binding: secretBinding(row),
      }));
    },
  },
  {
    table: mcpServers,
    column: mcpServers.sealedSecret,
    key: [mcpServers.id],
    holding: (sealedSecret) => ({ sealedSecret }),
    async read(db, where) {
      const rows = await db.select().from(mcpServers).where(where).orderBy(mcpServers.id).limit(BATCH);
      return rows.map((row) => ({
        sealed: row.sealedSecret ?? "",
        key: [row.id],
        binding: mcpServerBinding(row),
      }));
    },
  },
  {
    table: webhooks,
    column: webhooks.sealed,
    key: [webhooks.id],
    holding: (sealed) => ({ sealed }),
    async read(db, where) {
      const rows = await db.select().from(webhooks).where(where).orderBy(webhooks.id).limit(BATCH);
      return rows.map((row) => ({ sealed: row.sealed, key: [row.id], binding: webhookBinding(row) }));
    },
  },
  {
    table: storedResponses,
    column: storedResponses.sealed,
    key: [storedResponses.tokenId, storedResponses.id],
    holding: (sealed) => ({ sealed }),
    live: gt(storedResponses.expiresAt, sql`now()`),
    async read(db, where) {
      const rows = await db
        .select()
        .from(storedResponses)
        .where(where)
        .orderBy(...this.key)
        .limit(BATCH);
      return rows.map((row) => ({
        sealed: row.sealed ?? "",
        key: [row.tokenId, row.id],
        binding: responseBinding(row),
      }));
    },
  },
];

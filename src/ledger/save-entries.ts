import { and, eq, lt, ne } from "drizzle-orm";
import type { Db } from "../db/database";
import { saveRequests } from "../db/save-requests";
import { type AuditRecord, audit, providerKeys, tokens, workspaces } from "../db/schema";
import type { Entry, ScopeChange } from "./ledger";
import { statusTable } from "./rebuild";

/** Called once for each change, in its transaction and before it is applied. What it returns runs after the commit. */
export type ChangeListener = (tx: Db, record: AuditRecord) => Promise<(() => void) | undefined>;

/** Writes queued entries to Postgres. Writing one again changes nothing. */
export async function saveEntries(db: Db, entries: Entry[], onChange: ChangeListener): Promise<void> {
  for (const entry of entries) {
    if (entry.type !== "change") continue;
    const committed = await db.transaction(async (tx) => {
      if (!(await saveAudit(tx, entry.audit))) return undefined;
      const afterwards = await onChange(tx, entry.audit);
      await saveChange(tx, entry.change, entry.audit);
      return afterwards;
    });
    committed?.();
  }
  await saveRequests(
    db,
    entries.flatMap((entry) => (entry.type === "request" ? [entry.record] : [])),
  );
}

/** False if it had been saved before. */
async function saveAudit(tx: Db, record: AuditRecord): Promise<boolean> {
  const inserted = await tx
    .insert(audit)
    .values({ ...record, createdAt: new Date(record.createdAt) })
    .onConflictDoNothing()
    .returning({ id: audit.id });
  return inserted.length > 0;
}

async function saveChange(tx: Db, change: ScopeChange, record: AuditRecord): Promise<void> {
  const { workspaceId, targetId } = record;
  if ("generation" in change) {
    const { generation } = change;
    await tx
      .update(workspaces)
      .set({ generation })
      .where(and(eq(workspaces.id, workspaceId), lt(workspaces.generation, generation)));
    await tx
      .update(tokens)
      .set({ status: "killed" })
      .where(
        and(
          eq(tokens.workspaceId, workspaceId),
          lt(tokens.generation, generation),
          ne(tokens.status, "killed"),
        ),
      );
  }
  if ("status" in change) {
    const table = statusTable(targetId);
    const erase = table === providerKeys && change.status === "killed" ? { sealedSecret: null } : {};
    await tx
      .update(table)
      .set({ status: change.status, ...erase })
      .where(and(eq(table.workspaceId, workspaceId), eq(table.id, targetId), ne(table.status, "killed")));
  }
}

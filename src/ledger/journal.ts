import { sql } from "drizzle-orm";
import type { Db } from "../db/database";
import { saveRequests } from "../db/save-requests";
import { openRequests, type RequestRecord } from "../db/schema";

/** The in-process ledger dies with its holds, so those of longer requests are noted in Postgres. */
export async function journalHolds(db: Db, records: RequestRecord[]): Promise<void> {
  await db
    .insert(openRequests)
    .values(records.map((record) => ({ id: record.id, workspaceId: record.workspaceId, record })))
    // A later attempt of the same request takes its place.
    .onConflictDoUpdate({ target: openRequests.id, set: { record: sql`excluded.record` } });
}

/** At start-up: records the requests that were open when the last process died. */
export async function recoverHolds(db: Db): Promise<void> {
  await db.transaction(async (tx) => {
    const rows = await tx.delete(openRequests).returning();
    await saveRequests(
      tx,
      rows.map(({ record }) => record),
    );
  });
}

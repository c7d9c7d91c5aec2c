import { randomUUID } from "node:crypto";
import type { Db } from "../db/database";
import type { Workspace } from "../db/schema";
import { scopeKey } from "../ledger/ledger";
import type { Context } from "./context";
import { lockWorkspace } from "./workspace/lock";

/**
 * Makes every instance reload a policy. Call it inside the transaction, with the scope's row locked: an instance
 * that reloads waits for that lock, and if the ledger cannot be told, the change rolls back.
 */
export async function announceChange(context: Context, id: string): Promise<void> {
  await context.runtime.ledger.change(scopeKey(context.workspaceId, id), { stamp: randomUUID() });
}

/** A transaction that changes what all of a workspace's tokens depend on: its limits, keys or prices. */
export function changeWorkspace<Result>(
  context: Context,
  change: (tx: Db, workspace: Workspace) => Promise<Result>,
): Promise<Result> {
  const { runtime, workspaceId } = context;
  return runtime.db.transaction(async (tx) => {
    const result = await change(tx, await lockWorkspace(tx, workspaceId));
    await announceChange(context, workspaceId);
    return result;
  });
}

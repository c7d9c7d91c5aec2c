import { eq } from "drizzle-orm";
import type { Db } from "../../db/database";
import { type Workspace, workspaces } from "../../db/schema";
import { notFound } from "../not-found";

/** Transactions that call this take turns. Rows that merely refer to the workspace can still be written. */
export async function lockWorkspace(tx: Db, id: string): Promise<Workspace> {
  const [workspace] = await tx.select().from(workspaces).where(eq(workspaces.id, id)).for("no key update");
  return workspace ?? notFound("workspace", id);
}

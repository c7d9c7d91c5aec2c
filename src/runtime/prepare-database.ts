import type { Db } from "../db/database";
import { migrate } from "../db/migrate";
import { isOutage } from "../db/outage";
import { createHome, OWNER, OWNER_WORKSPACE } from "../db/workspaces";
import { SetupError } from "../errors";
import type { ExternalDatabase } from "./settings";
import { openForMigration } from "./stores";

/** Brings a database up to date. Any number of processes may do so at once. */
export async function prepareDatabase(db: Db, migrationsFolder: string): Promise<void> {
  await migrate(db, migrationsFolder);
  await createHome(db, OWNER_WORKSPACE, OWNER, "Owner");
}

export async function prepareExternalDatabase(
  database: ExternalDatabase,
  migrationsFolder: string,
): Promise<void> {
  const { db, close } = await openForMigration(database);
  try {
    await prepareDatabase(db, migrationsFolder);
  } catch (error) {
    if (!isOutage(error)) throw error;
    const { message, code } = (error as Error).cause as NodeJS.ErrnoException;
    throw new SetupError(
      `The database of DATABASE_URL cannot be reached (${message || code}). Check the URL and the server.`,
    );
  } finally {
    await close();
  }
}

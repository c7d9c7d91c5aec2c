import { randomBytes } from "node:crypto";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { lock } from "proper-lockfile";
import { flushToDisk } from "../../runtime/flush-to-disk";
import { keepMasterKeys, keptMasterKeys, secretsFile } from "../../runtime/secrets";
import { Keyring } from "../../vault/keyring";
import { Failure } from "../failure";
import { type Rotation, resealAll } from "./reseal-all";

/**
 * Replaces the master key in the data folder. At every moment the file holds each key that a row is sealed
 * under, so after a crash the server starts, and a second run finishes the first one's work.
 */
export async function replaceKeptKey(
  dataDir: string,
  rotation: Rotation,
): Promise<{ masterKeyId: string; resealed: number }> {
  const unlock = await lockSecrets(dataDir);
  try {
    const kept = keptMasterKeys(dataDir);
    if (!kept) throw new Failure(`${secretsFile(dataDir)} has lost its VAULT_MASTER_KEY. Restore it.`);
    const keys =
      kept.previous.length > 0
        ? kept
        : { current: randomBytes(32).toString("hex"), previous: [kept.current] };
    keepMasterKeys(dataDir, keys);

    const resealed = await resealAll(rotation);
    const { masterKeyId } = await rotation.get();
    if (masterKeyId !== new Keyring(keys.current).currentId) {
      throw new Failure(
        `The server did not take the new key, because VAULT_MASTER_KEY is set for it. Restart it without that, and run this again. Both keys are in ${secretsFile(dataDir)}.`,
      );
    }

    // A power cut must not find the old key gone while the re-sealed rows are still in the system's cache.
    const database = join(dataDir, "postgres");
    for (const entry of readdirSync(database, { recursive: true, encoding: "utf8" }))
      flushToDisk(join(database, entry));
    keepMasterKeys(dataDir, { current: keys.current, previous: [] });
    // This round makes the server forget the old key. It fails if a row was sealed under it at the last moment.
    await resealAll(rotation).catch((error: unknown) => {
      keepMasterKeys(dataDir, keys);
      throw error;
    });
    return { masterKeyId, resealed };
  } finally {
    await unlock();
  }
}

/** Of two rotations at once, one would overwrite a key that the other has begun to seal with. */
function lockSecrets(dataDir: string): Promise<() => Promise<void>> {
  return lock(secretsFile(dataDir), { stale: 30_000 }).catch((error: NodeJS.ErrnoException) => {
    if (error.code !== "ELOCKED") throw error;
    throw new Failure("Another rotation is running, or one was cut short just now. Try again in 30 s.");
  });
}

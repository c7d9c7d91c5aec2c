import type { Command } from "commander";
import { formatCount } from "../../format";
import { keptMasterKeys, secretsFile } from "../../runtime/secrets";
import { type Environment, readSettings } from "../../runtime/settings";
import { Keyring } from "../../vault/keyring";
import { notedAddress } from "../address-file";
import { apiOf, connect, isOutage } from "../client/connect";
import {
  type ClientOptions,
  dataFolder,
  locate,
  namedAddress,
  sameServer,
  serverEnvironment,
} from "../client/locate";
import { type Rotation, resealAll, rotationOf } from "../rotation/reseal-all";
import { print } from "../terminal/print";

const STEPS = `To replace the key, let each step reach every instance before the next:

  1. Make a key with \`openssl rand -hex 32\`, and keep a copy.
  2. Deploy with the new key in VAULT_PREVIOUS_KEYS. A single instance can skip this.
  3. Deploy with the new key in VAULT_MASTER_KEY, and the old one in VAULT_PREVIOUS_KEYS.
  4. Run \`boltvault rotate-master-key\` again, which re-seals the vault.
  5. Deploy without VAULT_PREVIOUS_KEYS.

If you have done step 3 already, there was nothing to re-seal: go on to step 5.`;

export function addRotateCommand(program: Command): void {
  program
    .command("rotate-master-key")
    .description("replace the generated master key, or re-seal under one that you have set")
    .addHelpText(
      "after",
      "\nIt works with the local server running or stopped. If it is interrupted, run it again.",
    )
    .action(rotate);
}

async function rotate(options: ClientOptions): Promise<void> {
  const environment = serverEnvironment();
  const dataDir = dataFolder(environment);
  const local = await openLocalRotation(options, environment);
  if (!local) return guide(options, rotationOf(connect(options)));
  try {
    const { replaceKeptKey } = await import("../rotation/replace-kept-key");
    const { masterKeyId, resealed } = await replaceKeptKey(dataDir, local);
    print(
      options,
      { masterKeyId, resealed, replaced: true },
      `The master key is now ${masterKeyId}, and ${formatCount(resealed, "row")} moved to it. Back up ${secretsFile(dataDir)}.
Whoever is signed in to the dashboard must sign in again.`,
    );
  } finally {
    await local.close?.();
  }
}

/** The vault that the data folder's own key seals: through its server, or directly when that is stopped. */
async function openLocalRotation(
  options: ClientOptions,
  environment: Environment,
): Promise<Rotation | undefined> {
  const dataDir = dataFolder(environment);
  const kept = keptMasterKeys(dataDir);
  if (!kept || environment.VAULT_MASTER_KEY?.trim() || environment.DATABASE_URL?.trim()) return undefined;
  try {
    const target = locate(options);
    const noted = notedAddress(dataDir);
    const rotation = rotationOf(apiOf(target));
    const { masterKeyId, scope } = await rotation.get();
    const { currentId, previousIds } = new Keyring(kept.current, kept.previous);
    // By its public address, the local server is known by its key alone.
    const named = namedAddress(options, environment);
    const here = noted && (!named || sameServer(named, noted));
    return here && scope === "deployment" && [currentId, ...previousIds].includes(masterKeyId)
      ? rotation
      : undefined;
  } catch (error) {
    const meantAnother =
      namedAddress(options, environment) || (environment.ADMIN_KEY && environment.NEXT_PUBLIC_APP_URL);
    if (!isOutage(error) || meantAnother) throw error;
    return (await import("../rotation/open-stopped")).openStopped(readSettings(environment));
  }
}

/** A key in the deployment's settings is for its owner to change. */
async function guide(options: ClientOptions, rotation: Rotation): Promise<void> {
  const { masterKeyId, remaining, scope } = await rotation.get();
  const resealed = remaining > 0 ? await resealAll(rotation) : 0;
  const next =
    scope === "workspace"
      ? "This key reaches one workspace's rows alone. Keep the old master key until the deployment's owner has re-sealed all."
      : remaining > 0
        ? "Once every instance has this key, deploy without VAULT_PREVIOUS_KEYS. Keep the old key for as long as its backups."
        : `The key was not changed, because it is not one that this machine's data folder keeps.\n${STEPS}`;
  const moved = remaining > 0 ? `Re-sealed ${formatCount(resealed, "row")}. ` : "";
  print(
    options,
    { masterKeyId, resealed, replaced: false, scope },
    `${moved}Master key ${masterKeyId} seals every row.\n${next}`,
  );
}

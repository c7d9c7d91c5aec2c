import { Keyring } from "../vault/keyring";
import { checkMasterKeys } from "../vault/master-keys";
import type { Runtime } from "./runtime";
import { keptMasterKeys } from "./secrets";

/** Takes up the master keys that `boltvault rotate-master-key` has put in the data folder, if they open the vault. */
export async function reloadKeyring(runtime: Runtime): Promise<void> {
  const { masterKey, previousKeys, dataDir } = runtime.settings;
  const kept = masterKey ? undefined : keptMasterKeys(dataDir);
  if (!kept) return;
  const keyring = new Keyring(kept.current, [...previousKeys, ...kept.previous]);
  await checkMasterKeys(runtime.db, keyring);
  runtime.keyring = keyring;
}

import { randomBytes } from "node:crypto";
import { renameSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { readEnvFile } from "./env-file";
import { flushToDisk } from "./flush-to-disk";
import type { Settings } from "./settings";

export interface Secrets {
  masterKey: string;
  previousKeys: string[];
  adminKey: string | undefined;
  /** Keeps what was generated. Called once the master key is known to fit the vault. */
  save(): void;
}

export function secretsFile(dataDir: string): string {
  return join(dataDir, "secrets.env");
}

/** With the embedded database, a key that is not set is generated once and kept in the data folder. */
export function resolveSecrets(settings: Settings): Secrets {
  const { database, masterKey, previousKeys, adminKey } = settings;
  if (database && masterKey) return { masterKey, previousKeys, adminKey, save() {} };

  const kept = readEnvFile(secretsFile(settings.dataDir));
  let generated = false;
  const keep = (name: string): string => {
    generated ||= !kept[name];
    kept[name] ||= randomBytes(32).toString("hex");
    return kept[name];
  };
  return {
    masterKey: masterKey ?? keep("VAULT_MASTER_KEY"),
    previousKeys: [...previousKeys, ...previousOf(kept)],
    adminKey: adminKey ?? keep("ADMIN_KEY"),
    save() {
      if (generated) writeSecrets(settings.dataDir, kept);
    },
  };
}

export interface MasterKeys {
  current: string;
  /** Empty, unless a rotation is under way. */
  previous: string[];
}

export function keptMasterKeys(dataDir: string): MasterKeys | undefined {
  const kept = readEnvFile(secretsFile(dataDir));
  return kept.VAULT_MASTER_KEY ? { current: kept.VAULT_MASTER_KEY, previous: previousOf(kept) } : undefined;
}

function previousOf(kept: Record<string, string>): string[] {
  return kept.VAULT_PREVIOUS_KEYS?.match(/[^\s,]+/g) ?? [];
}

export function keepMasterKeys(dataDir: string, { current, previous }: MasterKeys): void {
  const kept = readEnvFile(secretsFile(dataDir));
  writeSecrets(dataDir, { ...kept, VAULT_MASTER_KEY: current, VAULT_PREVIOUS_KEYS: previous.join(",") });
}

/** A crash leaves either the old file or the new one. */
function writeSecrets(dataDir: string, secrets: Record<string, string>): void {
  const path = secretsFile(dataDir);
  const lines = Object.entries(secrets).map(([name, value]) => (value ? `${name}=${value}\n` : ""));
  writeFileSync(`${path}.new`, lines.join(""), { mode: 0o600, flush: true });
  renameSync(`${path}.new`, path);
  flushToDisk(dataDir);
}

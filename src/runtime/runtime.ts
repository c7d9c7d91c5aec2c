import type { Logger } from "pino";
import { Alerts } from "../alerts/alerts";
import type { Db } from "../db/database";
import { Books } from "../ledger/books";
import { recoverHolds } from "../ledger/journal";
import type { Ledger } from "../ledger/ledger";
import type { Throttle } from "../ledger/throttle";
import { Upstream } from "../providers/upstream";
import type { Telemetry } from "../telemetry/telemetry";
import { Keyring } from "../vault/keyring";
import { checkMasterKeys } from "../vault/master-keys";
import { createLog } from "./log";
import { prepareDatabase, prepareExternalDatabase } from "./prepare-database";
import { resolveSecrets } from "./secrets";
import type { Settings } from "./settings";
import { startTelemetry } from "./start-telemetry";
import { openDatabase, openLedger } from "./stores";

/** The stores and secrets of one process. Everything above this layer gets them as an argument. */
export interface Runtime {
  settings: Settings;
  log: Logger;
  telemetry: Telemetry;
  db: Db;
  ledger: Ledger;
  books: Books;
  alerts: Alerts;
  throttle: Throttle;
  /** A rotation replaces it while the server runs, so read it from here for each piece of work. */
  keyring: Keyring;
  upstream: Upstream;
  /** Absent when people sign in by Clerk alone. */
  adminKey: string | undefined;
  /** The code of the one-time sign-in link, until it is used. */
  signInCode?: { code: string; expiresAt: number };
  close(): Promise<void>;
}

export async function openRuntime(settings: Settings, migrationsFolder: string): Promise<Runtime> {
  const log = createLog(settings.logLevel);
  const telemetry = await startTelemetry(settings, log);
  const database = await openDatabase(settings);
  const { db } = database;
  try {
    const secrets = resolveSecrets(settings);
    const keyring = new Keyring(secrets.masterKey, secrets.previousKeys);
    // On Vercel the build has migrated, and a cold instance must be able to kill while Postgres is down.
    if (!settings.onVercel) {
      if (settings.database) await prepareExternalDatabase(settings.database, migrationsFolder);
      else await prepareDatabase(db, migrationsFolder);
      await checkMasterKeys(db, keyring);
      await recoverHolds(db);
    }
    secrets.save();

    const { ledger, throttle } = await openLedger(settings);
    const upstream = new Upstream(settings.allowPrivateUpstreams, settings.upstreamTimeoutMs);
    const waitUntil = settings.onVercel ? (await import("@vercel/functions")).waitUntil : undefined;
    const alerts = new Alerts({
      db,
      log,
      get keyring(): Keyring {
        return runtime.keyring;
      },
      upstream,
      appUrl: settings.appUrl,
      waitUntil,
    });
    const books = new Books(ledger, db, log, alerts.onChange);
    const close = async (): Promise<void> => {
      await books.close();
      await alerts.close();
      await Promise.all([upstream.close(), ledger.close(), database.close(), telemetry.close()]);
    };
    const runtime: Runtime = {
      settings,
      log,
      telemetry,
      db,
      ledger,
      books,
      alerts,
      throttle,
      keyring,
      upstream,
      adminKey: secrets.adminKey,
      close,
    };
    return runtime;
  } catch (error) {
    await database.close();
    throw error;
  }
}

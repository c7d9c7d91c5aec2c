import { signInLink } from "../api/sign-in";
import { scheduleDailyJob } from "../control/daily/schedule";
import { loadEnvFiles } from "../runtime/env-file";
import { openRuntime, type Runtime } from "../runtime/runtime";
import { secretsFile } from "../runtime/secrets";
import { readSettings } from "../runtime/settings";
import { noteAddress } from "./address-file";
import { migrationsFolder } from "./package-root";
import { startServer } from "./server";

const DRAIN_WAIT_MS = 2000;

/** `boltvault serve`: runs until it is told to stop. */
export async function serve({ dev = false }: { dev?: boolean }): Promise<void> {
  const settings = readSettings(loadEnvFiles());
  process.umask(0o077);
  const runtime = await openRuntime(settings, migrationsFolder());
  const abandon = async (error: unknown): Promise<never> => {
    await runtime.close();
    throw error;
  };
  const stopDailyJob = await scheduleDailyJob(runtime).catch(abandon);
  // Whatever an earlier process left queued. Once start-up is over, an idle server is silent.
  const drained = Promise.all([runtime.books.flush(DRAIN_WAIT_MS), runtime.alerts.flush(DRAIN_WAIT_MS)]);
  const server = await startServer(runtime, dev).catch(abandon);
  const forgetAddress = noteAddress(settings, server.origin);

  let stopping = false;
  const stop = async (): Promise<void> => {
    // A terminal's Ctrl-C arrives twice: once directly and once passed on by npm.
    if (stopping) return;
    stopping = true;
    stopDailyJob();
    forgetAddress();
    await server.close();
    await runtime.close();
    process.exit(0);
  };
  process.on("SIGINT", stop).on("SIGTERM", stop);

  await drained;
  console.log(greeting(runtime, server.origin));
}

function greeting(runtime: Runtime, listeningAt: string): string {
  const { appUrl: origin = listeningAt, adminKey, dataDir, database, redis } = runtime.settings;
  const whereKeyIs = adminKey ? "the ADMIN_KEY that you set" : `ADMIN_KEY in ${secretsFile(dataDir)}`;
  // A server's output tends to end up in a log that more people can read than may sign in.
  const signIn = database
    ? `${origin}/sign-in`
    : `${signInLink(runtime, origin)}\n              The link works once, for an hour. After that, use ${whereKeyIs}.`;
  const alone =
    database && !redis
      ? "\nNo Redis is set, so limits are counted in this process. Run no second copy.\n"
      : "";
  return `
Boltvault is running at ${listeningAt}

  Sign in     ${signIn}
  Base URL    ${origin}/api/v1
${alone}`;
}

import { cpSync, rmSync } from "node:fs";
import { join } from "node:path";
import { scratchFolder, startInstance } from "./instance";
import { startRouteHandlers } from "./route-handlers";
import { hasStores, startStores } from "./stores";

/** One server for each deployment, on which test files take a workspace each. A start costs more than most files' tests. */
export async function startCommonServers(emptyDatabase) {
  const dataDir = scratchFolder();
  cpSync(emptyDatabase, join(dataDir, "postgres"), { recursive: true });
  const stores = hasStores ? await startStores() : undefined;
  const [local, vercel] = await Promise.all([
    startInstance({ DATA_DIR: dataDir }),
    stores && startRouteHandlers(stores.hosted),
  ]);
  const reach = (server) => server && { url: server.url, adminKey: server.adminKey };
  return {
    servers: { local: reach(local), vercel: reach(vercel) },
    async close() {
      await Promise.all([local.stop("SIGKILL"), vercel?.stop("SIGKILL")]);
      await stores?.close();
      rmSync(dataDir, { recursive: true, force: true });
    },
  };
}

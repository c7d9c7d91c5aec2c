import { cpSync, rmSync } from "node:fs";
import { join } from "node:path";
import { scratchFolder, startInstance } from "./instance";
import { startRouteHandlers } from "./route-handlers";
import { hasStores, startStores } from "./stores";

/** One server for each deployment, on which test files take a workspace each. A start costs more than most files' tests. */
export default async function startCommonServers(project) {
  const dataDir = scratchFolder();
  cpSync(project.getProvidedContext().emptyDatabase, join(dataDir, "postgres"), { recursive: true });
  const stores = hasStores ? await startStores() : undefined;
  const [local, vercel] = await Promise.all([
    startInstance({ DATA_DIR: dataDir }),
    stores && startRouteHandlers(stores.hosted),
  ]);
  const reach = (server) => server && { url: server.url, adminKey: server.adminKey };
  project.provide("commonServers", { local: reach(local), vercel: reach(vercel) });
  return async () => {
    await Promise.all([local.stop("SIGKILL"), vercel?.stop("SIGKILL")]);
    await stores?.close();
    rmSync(dataDir, { recursive: true, force: true });
  };
}

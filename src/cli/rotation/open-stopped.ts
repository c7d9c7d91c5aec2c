import { ownerContext } from "../../control/context";
import { getRotation } from "../../control/rotation/get";
import { runRotation } from "../../control/rotation/run";
import { openRuntime } from "../../runtime/runtime";
import type { Settings } from "../../runtime/settings";
import { migrationsFolder } from "../package-root";
import type { Rotation } from "./reseal-all";

/** Opens the embedded database in this process. Its lock keeps a server from starting meanwhile. */
export async function openStopped(settings: Settings): Promise<Rotation> {
  process.umask(0o077);
  const runtime = await openRuntime(settings, migrationsFolder());
  const context = ownerContext(runtime);
  return { get: () => getRotation(context), run: () => runRotation(context), close: runtime.close };
}

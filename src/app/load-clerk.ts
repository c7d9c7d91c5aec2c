import type { Clerk } from "../api/clerk";
import type { Runtime } from "../runtime/runtime";

/** Without its keys, none of Clerk's code is loaded. */
export async function loadClerk({ settings }: Runtime): Promise<Clerk | undefined> {
  return settings.clerk && (await import("./clerk")).clerk;
}

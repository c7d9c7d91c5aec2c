import { z } from "zod";
import { reloadKeyring } from "../../runtime/reload-keyring";
import { reseal } from "../../vault/rotation";
import { writeAudit } from "../audit/write";
import type { Context } from "../context";
import { getRotation, rotationView, vaultOf } from "./get";

/** Inside a function's time, and a reverse proxy's usual minute. */
const WORK_MS = 20_000;

export const rotationRunView = rotationView.extend({
  resealed: z.int(),
  damaged: z.array(z.string()).describe("Keys and responses whose rows were altered, and so do not open."),
});

export async function runRotation(context: Context): Promise<z.infer<typeof rotationRunView>> {
  await reloadKeyring(context.runtime);
  // Before the work, so that a run which is cut short is on record too.
  await writeAudit(
    context.runtime.db,
    context,
    "rotation.run",
    context.workspaceId,
    await getRotation(context),
  );
  const result = await reseal(vaultOf(context), Date.now() + WORK_MS);
  return { ...(await getRotation(context)), ...result };
}

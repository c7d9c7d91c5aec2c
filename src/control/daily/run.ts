import type { Runtime } from "../../runtime/runtime";
import { countStale, reseal } from "../../vault/rotation";
import { pruneAlerts, pruneCache, pruneRequests, pruneResponses } from "./prune";
import { refreshPrices } from "./refresh-prices";

/** Five steps of this length, a download and the wait for alerts fit the 300 s of Vercel's smallest plan. */
const STEP_MS = 45_000;
const ALERTS_WAIT_MS = 12_000;

const STEPS: Record<string, (runtime: Runtime, deadline: number) => Promise<unknown>> = {
  prunedRequests: pruneRequests,
  prunedResponses: pruneResponses,
  prunedCache: pruneCache,
  prunedAlerts: pruneAlerts,
  prices: refreshPrices,
  rotation: continueRotation,
};

/** Housekeeping that no promise depends on. Safe to repeat, to interrupt and to run twice at once. */
export async function runDailyJob(runtime: Runtime): Promise<Record<string, unknown>> {
  const report: Record<string, unknown> = {};
  for (const [step, run] of Object.entries(STEPS)) {
    report[step] = await run(runtime, Date.now() + STEP_MS).catch((err: unknown) => {
      runtime.log.error({ err, step }, "A step of the daily job failed. The next run tries it again.");
      return "failed";
    });
  }
  await runtime.alerts.flush(ALERTS_WAIT_MS);
  runtime.log.info(report, "The daily job ran.");
  return report;
}

/** With Clerk alone there is no owner to finish a rotation for every workspace. */
async function continueRotation({ db, keyring }: Runtime, deadline: number): Promise<object | null> {
  if (keyring.previousIds.length === 0) return null;
  return { ...(await reseal({ db, keyring }, deadline)), ...(await countStale({ db, keyring })) };
}

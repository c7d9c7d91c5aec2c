import { headers } from "next/headers";
import { enterAny } from "../api/enter";
import { personOfClerk, personOfSession } from "../api/person";
import { lastWorkspace } from "../api/session";
import type { Context } from "../control/context";
import type { Refusal } from "../errors";
import { asRefusal } from "../runtime/as-refusal";
import { createLog } from "../runtime/log";
import type { Runtime } from "../runtime/runtime";
import { sharedRuntime } from "../runtime/shared";
import { loadClerk } from "./load-clerk";

/** Who is looking at a page. Failures are values, because Next.js hides what a page throws. */
export type Viewer =
  | { kind: "signed-in"; runtime: Runtime; context: Context }
  | { kind: "stranger"; runtime: Runtime }
  | { kind: "refused"; runtime: Runtime; refusal: Refusal }
  | { kind: "not-set-up"; refusal: Refusal };

/** Needs no Postgres for someone who has been here, so that the kill switch is drawn while it is down. */
export async function currentViewer(): Promise<Viewer> {
  // Reading the headers first stops a build's prerender before it can open the database.
  const requestHeaders = await headers();
  let runtime: Runtime | undefined;
  try {
    runtime = await sharedRuntime();
    const person =
      (await personOfSession(runtime, requestHeaders)) ??
      (await personOfClerk({ runtime, clerk: await loadClerk(runtime) }));
    const context = person && (await enterAny(runtime, person, lastWorkspace(requestHeaders)));
    return context ? { kind: "signed-in", runtime, context } : { kind: "stranger", runtime };
  } catch (error) {
    const refusal = asRefusal(error, runtime?.log ?? createLog());
    return runtime ? { kind: "refused", runtime, refusal } : { kind: "not-set-up", refusal };
  }
}

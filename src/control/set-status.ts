import { z } from "zod";
import { Refusal } from "../errors";
import { scopeKey } from "../ledger/ledger";
import type { Status } from "../limits";
import { auditRecord } from "./audit/write";
import type { Context } from "./context";
import { notFound } from "./not-found";
import { checkReach } from "./tokens/reach";

export const statusView = z.object({ id: z.string(), status: z.enum(["active", "paused", "killed"]) });

const PREFIXES = { token: "tok_", key: "key_" };
const VERBS: Record<Status, string> = { active: "resume", paused: "pause", killed: "kill" };

/** Kills, pauses or resumes. It goes through the ledger, and so works while Postgres is down. */
export async function setStatus(
  context: Context,
  noun: keyof typeof PREFIXES,
  id: string,
  status: Status,
): Promise<z.infer<typeof statusView>> {
  if (!id.startsWith(PREFIXES[noun])) notFound(noun, id);
  if (noun === "token") await checkReach(context, id);
  const audit = auditRecord(context, `${noun}.${VERBS[status]}`, id);
  const result = await context.runtime.books.change(scopeKey(context.workspaceId, id), { status }, audit);
  if (result === "unknown") notFound(noun, id);
  if (result === "killed" && status !== "killed") alreadyKilled(noun);
  return { id, status };
}

export function alreadyKilled(noun: string): never {
  throw new Refusal("conflict", `This ${noun} was killed, which cannot be undone. Make a new one.`);
}

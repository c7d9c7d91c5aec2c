import type { z } from "zod";
import { within } from "../../within";
import type { Context } from "../context";
import { alreadyKilled, setStatus, type statusView } from "../set-status";
import { getToken } from "./get";

const READ_WAIT_MS = 1000;

/** Lifts a token's own pause. It stays paused while an ancestor is, which the reply says if Postgres is up. */
export async function resumeToken(context: Context, id: string): Promise<z.infer<typeof statusView>> {
  const resumed = await setStatus(context, "token", id, "active");
  const token = await within(READ_WAIT_MS, getToken(context, id)).catch(() => undefined);
  if (token?.status === "killed") alreadyKilled("token");
  return token?.status === "paused" ? { id, status: "paused" } : resumed;
}

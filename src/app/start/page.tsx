import { redirect } from "next/navigation";
import { hasTokens } from "../../control/tokens/has-tokens";
import { may } from "../../roles";
import { within } from "../../within";
import { currentViewer } from "../viewer";

/** Someone who has come to kill does not wait longer than this for a database that is away. */
const LOOKUP_MS = 1500;

/** Where signing in leads: to the tokens, or to the first-run guide if there has never been one. */
export default async function Start(): Promise<never> {
  const viewer = await currentViewer();
  if (viewer.kind !== "signed-in") redirect("/sign-in");
  const { runtime, workspaceId, role } = viewer.context;
  const begun = await within(LOOKUP_MS, hasTokens(runtime.db, workspaceId)).catch(() => undefined);
  redirect(begun === false && may(role, "administer") ? "/overview" : "/tokens");
}

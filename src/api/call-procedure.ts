import { callTRPCProcedure, TRPCError } from "@trpc/server";
import type { Context } from "../control/context";
import { Refusal } from "../errors";
import type { RestRoute } from "./rest-routes";
import { appRouter } from "./router";

/** How REST and MCP reach a procedure, so that they pass the same checks as the dashboard. */
export async function callProcedure(
  ctx: Context,
  { procedure: path, type }: RestRoute,
  input: unknown,
): Promise<object> {
  const call = { router: appRouter, path, type, signal: undefined, batchIndex: 0 };
  try {
    return await callTRPCProcedure({ ...call, ctx, getRawInput: async () => input });
  } catch (error) {
    throw error instanceof TRPCError && error.cause instanceof Refusal ? error.cause : error;
  }
}

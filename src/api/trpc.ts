import { initTRPC, TRPCError } from "@trpc/server";
import type { OpenApiMeta } from "trpc-to-openapi";
import { ZodError } from "zod";
import { type Context, requirePermission } from "../control/context";
import type { Refusal } from "../errors";
import { asRefusal } from "../runtime/as-refusal";
import { invalidInput } from "./input";
import { permissionFor } from "./permissions";
import { requireSetup } from "./setup";

const TRPC_CODES: Record<number, TRPCError["code"]> = {
  400: "BAD_REQUEST",
  401: "UNAUTHORIZED",
  403: "FORBIDDEN",
  404: "NOT_FOUND",
  409: "CONFLICT",
  413: "PAYLOAD_TOO_LARGE",
  429: "TOO_MANY_REQUESTS",
  503: "SERVICE_UNAVAILABLE",
};

const t = initTRPC.context<Context>().meta<OpenApiMeta>().create({ isDev: false });

export const router = t.router;

/** These go through the ledger, and must not wait for the database or the vault. */
const STATUS_CHANGE = /\.(kill|killAll|pause|resume)$/;

const setupFirst = t.middleware(async ({ ctx, path, next }) => {
  if (!STATUS_CHANGE.test(path)) await requireSetup(ctx.runtime);
  return next();
});

const permitted = t.middleware(({ ctx, path, next }) => {
  requirePermission(ctx, permissionFor(path));
  return next();
});

/** The one place where a failure becomes an API error. Its cause is always a `Refusal`. */
const refusing = t.middleware(async ({ ctx, next }) => {
  const result = await next();
  if (result.ok) return result;
  const { code, cause } = result.error;
  const badInput = code === "BAD_REQUEST" && cause instanceof ZodError;
  throw toTrpcError(badInput ? invalidInput(cause) : asRefusal(cause, ctx.runtime.log));
});

const procedure = t.procedure.use(refusing).use(permitted).use(setupFirst);

export function toTrpcError(refusal: Refusal): TRPCError {
  const code = TRPC_CODES[refusal.status] ?? "INTERNAL_SERVER_ERROR";
  return new TRPCError({ code, message: refusal.message, cause: refusal });
}

export type Method = "GET" | "POST" | "PUT" | "PATCH" | "DELETE";

/** A procedure that is also a REST route and an entry of the OpenAPI document. */
export function route(method: Method, path: `/${string}`, summary: string): typeof procedure {
  return procedure.meta({
    openapi: { method, path, summary, protect: true, tags: [path.split("/")[1] ?? ""] },
  });
}

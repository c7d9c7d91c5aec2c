import type { AnyTRPCProcedure, TRPCProcedureType } from "@trpc/server";
import type { OpenApiMeta } from "trpc-to-openapi";
import { z } from "zod";
import { Refusal } from "../errors";
import { appRouter } from "./router";

// trpc-to-openapi writes the document, but its handler is not used: it demands a content type on calls that have
// no body, and it turns coercion on in the shared schemas, which would let "false" pass as true.

export interface RestRoute {
  procedure: string;
  type: TRPCProcedureType;
  method: string;
  path: string;
  summary: string;
  input: z.ZodType;
  pattern: RegExp;
  /** Input fields that are not strings, which a query string has to spell as JSON. */
  literals: Set<string>;
}

const procedures: Record<string, unknown> = appRouter._def.procedures;

export const REST_ROUTES: RestRoute[] = Object.entries(procedures).map(([procedure, value]) => {
  const { meta, type, inputs } = (value as AnyTRPCProcedure)._def;
  const { method, path, summary = "" } = (meta as Required<OpenApiMeta>).openapi;
  const input = inputs[0] as z.ZodType;
  const { properties = {} } = z.toJSONSchema(input, { io: "input" });
  const literals = Object.entries(properties)
    .filter(([, field]) => typeof field === "object" && /^(integer|number|boolean)$/.test(String(field.type)))
    .map(([name]) => name);
  const pattern = new RegExp(`^${path.replace(/\{(\w+)\}/g, "(?<$1>[^/]+)")}$`);
  return { procedure, type, method, path, summary, input, pattern, literals: new Set(literals) };
});

export function findRestRoute(method: string, path: string): { route: RestRoute; parameters: object } {
  const atPath = REST_ROUTES.filter(({ pattern }) => pattern.test(path));
  const route = atPath.find((candidate) => candidate.method === method);
  if (route) return { route, parameters: { ...route.pattern.exec(path)?.groups } };
  const fix =
    atPath.length > 0 ? `Use ${atPath.map((r) => r.method).join(" or ")}` : "See /api/admin/openapi.json";
  throw new Refusal("not_found", `There is no ${method} /api/admin${path}. ${fix}.`);
}

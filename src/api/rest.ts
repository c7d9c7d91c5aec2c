import { callTRPCProcedure, TRPCError } from "@trpc/server";
import { Refusal } from "../errors";
import { requestsCsv } from "./export";
import { identify } from "./identify";
import { answering, type Incoming, json, readJson } from "./incoming";
import { queryInput } from "./input";
import { openApiDocument } from "./openapi";
import { findRestRoute } from "./rest-routes";
import { appRouter } from "./router";

/** `/api/admin/…`: finds the procedure that claims the method and path, and calls it. */
export function handleRest(incoming: Incoming): Promise<Response> {
  return answering(incoming, async () => {
    const { request } = incoming;
    const url = new URL(request.url);
    const path = `/${url.pathname.split("/").filter(Boolean).slice(2).join("/")}`;
    if (request.method === "GET" && path === "/openapi.json") return json(openApiDocument());

    const ctx = await identify(incoming);
    if (request.method === "GET" && path === "/requests.csv") return requestsCsv(ctx, url.searchParams);
    const { route, parameters } = findRestRoute(request.method, path);
    const body = request.method === "GET" ? {} : await readJson(request);
    const input = { ...queryInput(route.literals, url.searchParams), ...body, ...parameters };
    try {
      const call = {
        router: appRouter,
        path: route.procedure,
        type: route.type,
        signal: undefined,
        batchIndex: 0,
      };
      return json(await callTRPCProcedure({ ...call, ctx, getRawInput: async () => input }));
    } catch (error) {
      throw error instanceof TRPCError && error.cause instanceof Refusal ? error.cause : error;
    }
  });
}

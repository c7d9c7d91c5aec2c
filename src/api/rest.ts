import { callProcedure } from "./call-procedure";
import { requestsCsv } from "./export";
import { identify } from "./identify";
import { answering, type Incoming, json, readJson } from "./incoming";
import { queryInput } from "./input";
import { metrics } from "./metrics";
import { openApiDocument } from "./openapi";
import { findRestRoute } from "./rest-routes";

/** `/api/admin/…`: finds the procedure that claims the method and path, and calls it. */
export function handleRest(incoming: Incoming): Promise<Response> {
  return answering(incoming, async () => {
    const { request } = incoming;
    const url = new URL(request.url);
    const path = `/${url.pathname.split("/").filter(Boolean).slice(2).join("/")}`;
    if (request.method === "GET" && path === "/openapi.json") return json(openApiDocument());

    const ctx = await identify(incoming);
    if (request.method === "GET" && path === "/requests.csv") return requestsCsv(ctx, url.searchParams);
    if (request.method === "GET" && path === "/metrics") return metrics(ctx, url.searchParams);
    const { route, parameters } = findRestRoute(request.method, path);
    const body = request.method === "GET" ? {} : await readJson(request);
    const input = { ...queryInput(route.literals, url.searchParams), ...body, ...parameters };
    return json(await callProcedure(ctx, route, input));
  });
}

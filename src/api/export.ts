import type { Context } from "../control/context";
import { exportRequests } from "../control/requests/export";
import { requestFilters } from "../control/requests/list";
import { parseInput } from "./input";

/** `GET /requests.csv`. It is not a procedure, because a procedure's reply cannot be streamed to a file. */
export async function requestsCsv(context: Context, query: URLSearchParams): Promise<Response> {
  const filters = parseInput(requestFilters, Object.fromEntries(query));
  const pages = exportRequests(context, filters);
  // Read before the status is sent, so that a database that is down gives an error and not an empty file.
  let page = await pages.next();
  const body = new ReadableStream<Uint8Array>({
    async pull(controller) {
      if (page.done) return controller.close();
      controller.enqueue(Buffer.from(page.value));
      page = await pages.next();
    },
  });
  const headers = {
    "content-type": "text/csv; charset=utf-8",
    "content-disposition": 'attachment; filename="boltvault-requests.csv"',
    "cache-control": "no-store",
  };
  return new Response(body, { headers });
}

import { setTimeout as sleep } from "node:timers/promises";
import type { RequestView } from "../../control/requests/view";
import { messageOf } from "../failure";
import { note } from "../terminal/print";
import { allPages } from "./all-pages";
import { type Api, isOutage } from "./connect";

const POLL_MS = 1000;
/** A record is stored a moment after its request ends, and instances' clocks differ a little. */
const OVERLAP_MS = 10_000;
/** After an outage or a crash, records arrive that are much older. */
const OUTAGE_OVERLAP_MS = 3_600_000;

export type RequestFilter = Pick<
  Parameters<Api["requests"]["list"]["query"]>[0],
  "tokenId" | "model" | "outcome"
>;

const endOf = ({ createdAt, durationMs }: RequestView): number => Date.parse(createdAt) + durationMs;

export function byEnd(requests: RequestView[]): RequestView[] {
  return requests.toSorted((a, b) => endOf(a) - endOf(b) || a.id.localeCompare(b.id));
}

/**
 * Yields each request that ends after those in `shown`, once. An id tells when a request began, so it is no
 * cursor for this: the polls overlap by the time of ending instead. Every time here is the server's.
 */
export async function* followRequests(
  api: Api,
  filter: RequestFilter,
  shown: RequestView[],
): AsyncGenerator<RequestView> {
  const seen = new Map(shown.map((request) => [request.id, endOf(request)]));
  const start = Math.max(0, ...seen.values());
  let newest = start;
  let down = false;

  for (let first = true; ; await sleep(POLL_MS)) {
    const from = Math.max(0, start - OVERLAP_MS, newest - (down ? OUTAGE_OVERLAP_MS : OVERLAP_MS));
    const endedAfter = new Date(from).toISOString();
    let requests: RequestView[];
    try {
      requests = await allPages((page) => api.requests.list.query({ ...filter, ...page, endedAfter }));
    } catch (error) {
      if (!isOutage(error)) throw error;
      if (!down) note(`${messageOf(error)} Waiting for it.`);
      down = true;
      continue;
    }
    for (const request of byEnd(requests.filter(({ id }) => !seen.has(id)))) {
      const end = endOf(request);
      seen.set(request.id, end);
      newest = Math.max(newest, end);
      // The first poll also finds what was too old to be among those shown.
      if (!first || end > start) yield request;
    }
    for (const [id, end] of seen) {
      if (end >= newest - OUTAGE_OVERLAP_MS) break;
      seen.delete(id);
    }
    first = down = false;
  }
}

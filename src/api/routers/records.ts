import { auditView, listAudit } from "../../control/audit/list";
import { pageInput, pageOf, slice, sliceInput } from "../../control/paging";
import { listRequests, listRequestsInput } from "../../control/requests/list";
import { requestView } from "../../control/requests/view";
import { getUsage, usageView } from "../../control/usage/get";
import { getOverview, overviewView } from "../../control/usage/overview";
import { periodInput, usageInput } from "../../control/usage/period";
import { getSeries, seriesView } from "../../control/usage/series";
import { route, router } from "../trpc";

export const requests = router({
  list: route("GET", "/requests", "List recorded requests")
    .input(listRequestsInput)
    .output(pageOf(requestView))
    .query(({ ctx, input }) => listRequests(ctx, input)),
});

export const usage = router({
  get: route("GET", "/usage", "Total the usage of a period")
    .input(usageInput.extend(sliceInput.shape))
    .output(pageOf(usageView))
    .query(async ({ ctx, input }) => slice(await getUsage(ctx, input), input)),
  series: route("GET", "/usage/series", "Read spend over time")
    .input(usageInput)
    .output(seriesView)
    .query(({ ctx, input }) => getSeries(ctx, input)),
  overview: route("GET", "/usage/overview", "Read spend against budget, counts and latency")
    .input(periodInput)
    .output(overviewView)
    .query(({ ctx, input }) => getOverview(ctx, input)),
});

export const audit = router({
  list: route("GET", "/audit", "List management actions")
    .input(pageInput)
    .output(pageOf(auditView))
    .query(({ ctx, input }) => listAudit(ctx, input)),
});

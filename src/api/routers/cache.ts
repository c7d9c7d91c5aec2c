import { cacheView, getCache } from "../../control/cache/get";
import { purgeCache, purgeView } from "../../control/cache/purge";
import { noInput } from "../../control/fields";
import { route, router } from "../trpc";

export const cache = router({
  get: route("GET", "/cache", "Count the answers in the exact cache")
    .input(noInput)
    .output(cacheView)
    .query(({ ctx }) => getCache(ctx)),
  purge: route("POST", "/cache/purge", "Delete every cached answer of the workspace")
    .input(noInput)
    .output(purgeView)
    .mutation(({ ctx }) => purgeCache(ctx)),
});

import { byId } from "../../control/fields";
import { pageInput, pageOf, slice, sliceInput } from "../../control/paging";
import { deletePrice } from "../../control/prices/delete";
import { listPrices } from "../../control/prices/list";
import { listUnpriced, unpricedView } from "../../control/prices/list-unpriced";
import { priceView, setPriceInput } from "../../control/prices/schema";
import { cataloguePriceView, searchPrices, searchPricesInput } from "../../control/prices/search";
import { setPrice } from "../../control/prices/set";
import { route, router } from "../trpc";

export const prices = router({
  list: route("GET", "/prices", "List the workspace's own prices")
    .input(pageInput)
    .output(pageOf(priceView))
    .query(({ ctx, input }) => listPrices(ctx, input)),
  set: route("PUT", "/prices", "Set a model's price, over the catalogue's")
    .input(setPriceInput)
    .output(priceView)
    .mutation(({ ctx, input }) => setPrice(ctx, input)),
  delete: route("DELETE", "/prices/{id}", "Remove one of the workspace's own prices")
    .input(byId)
    .output(byId)
    .mutation(({ ctx, input }) => deletePrice(ctx, input.id)),
  search: route("GET", "/prices/catalogue", "Search the catalogue's prices")
    .input(searchPricesInput)
    .output(pageOf(cataloguePriceView))
    .query(({ ctx, input }) => searchPrices(ctx, input)),
  unpriced: route("GET", "/prices/unpriced", "List models that were refused for want of a price")
    .input(sliceInput.optional())
    .output(pageOf(unpricedView))
    .query(async ({ ctx, input }) => slice(await listUnpriced(ctx), input)),
});

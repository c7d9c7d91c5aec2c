import { createAlias } from "../../control/aliases/create";
import { deleteAlias } from "../../control/aliases/delete";
import { getAlias } from "../../control/aliases/get";
import { listAliases } from "../../control/aliases/list";
import { aliasInput, aliasView } from "../../control/aliases/schema";
import { updateAlias, updateAliasInput } from "../../control/aliases/update";
import { byId } from "../../control/fields";
import { pageInput, pageOf } from "../../control/paging";
import { route, router } from "../trpc";

export const aliases = router({
  list: route("GET", "/aliases", "List aliases")
    .input(pageInput)
    .output(pageOf(aliasView))
    .query(({ ctx, input }) => listAliases(ctx, input)),
  get: route("GET", "/aliases/{id}", "Read an alias")
    .input(byId)
    .output(aliasView)
    .query(({ ctx, input }) => getAlias(ctx, input.id)),
  create: route("POST", "/aliases", "Map a model name to targets")
    .input(aliasInput)
    .output(aliasView)
    .mutation(({ ctx, input }) => createAlias(ctx, input)),
  update: route("PATCH", "/aliases/{id}", "Change an alias")
    .input(updateAliasInput)
    .output(aliasView)
    .mutation(({ ctx, input }) => updateAlias(ctx, input)),
  delete: route("DELETE", "/aliases/{id}", "Delete an alias")
    .input(byId)
    .output(byId)
    .mutation(({ ctx, input }) => deleteAlias(ctx, input.id)),
});

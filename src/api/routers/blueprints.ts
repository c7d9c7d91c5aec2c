import { z } from "zod";
import { checkBlueprint, checkView } from "../../control/blueprints/check";
import { createBlueprint } from "../../control/blueprints/create";
import { deleteBlueprint } from "../../control/blueprints/delete";
import { blueprintDocument } from "../../control/blueprints/document";
import { byVersion } from "../../control/blueprints/find";
import { forkBlueprint, forkInput } from "../../control/blueprints/fork";
import { importBlueprint, importInput } from "../../control/blueprints/import";
import { launchBlueprint, launchInput, launchView } from "../../control/blueprints/launch";
import { listBlueprints, listBlueprintsInput } from "../../control/blueprints/list";
import { listVersions, versionView } from "../../control/blueprints/list-versions";
import { setShared } from "../../control/blueprints/share";
import { updateBlueprint, updateBlueprintInput } from "../../control/blueprints/update";
import { blueprintView, getBlueprint } from "../../control/blueprints/view";
import { byId, sharingView } from "../../control/fields";
import { pageOf, slice, sliceInput } from "../../control/paging";
import { route, router } from "../trpc";

export const blueprints = router({
  list: route("GET", "/blueprints", "List this workspace's blueprints, or those that others share")
    .input(listBlueprintsInput)
    .output(pageOf(blueprintView))
    .query(({ ctx, input }) => listBlueprints(ctx, input)),
  get: route("GET", "/blueprints/{id}", "Read a version of a blueprint")
    .input(byVersion)
    .output(blueprintView)
    .query(({ ctx, input }) => getBlueprint(ctx, input)),
  versions: route("GET", "/blueprints/{id}/versions", "List a blueprint's versions")
    .input(byId.extend(sliceInput.shape))
    .output(pageOf(versionView))
    .query(async ({ ctx, input }) => slice(await listVersions(ctx, input.id), input)),
  export: route("GET", "/blueprints/{id}/export", "Read a version's document alone, as a file to import")
    .input(byVersion)
    .output(blueprintDocument)
    .query(async ({ ctx, input }) => (await getBlueprint(ctx, input)).document),
  check: route("GET", "/blueprints/{id}/check", "Say what stands in the way of a launch")
    .input(byVersion)
    .output(checkView)
    .query(({ ctx, input }) => checkBlueprint(ctx, input)),
  create: route("POST", "/blueprints", "Make a blueprint")
    .input(z.strictObject({ document: blueprintDocument }))
    .output(blueprintView)
    .mutation(({ ctx, input }) => createBlueprint(ctx, input.document)),
  import: route("POST", "/blueprints/import", "Make a blueprint from an exported file")
    .input(importInput)
    .output(blueprintView)
    .mutation(({ ctx, input }) => importBlueprint(ctx, input)),
  update: route("PUT", "/blueprints/{id}", "Save a new version of a blueprint")
    .input(updateBlueprintInput)
    .output(blueprintView)
    .mutation(({ ctx, input }) => updateBlueprint(ctx, input)),
  fork: route("POST", "/blueprints/{id}/fork", "Copy a version into a blueprint of your own")
    .input(forkInput)
    .output(blueprintView)
    .mutation(({ ctx, input }) => forkBlueprint(ctx, input)),
  share: route("POST", "/blueprints/{id}/share", "Show a blueprint to every workspace of the deployment")
    .input(byId)
    .output(sharingView)
    .mutation(({ ctx, input }) => setShared(ctx, input.id, true)),
  unshare: route("POST", "/blueprints/{id}/unshare", "Stop sharing a blueprint")
    .input(byId)
    .output(sharingView)
    .mutation(({ ctx, input }) => setShared(ctx, input.id, false)),
  launch: route(
    "POST",
    "/blueprints/{id}/launch",
    "Make a parent token and a child for each role, shown this once",
  )
    .input(launchInput)
    .output(launchView)
    .mutation(({ ctx, input }) => launchBlueprint(ctx, input)),
  delete: route("DELETE", "/blueprints/{id}", "Delete a blueprint and all of its versions")
    .input(byId)
    .output(byId)
    .mutation(({ ctx, input }) => deleteBlueprint(ctx, input.id)),
});

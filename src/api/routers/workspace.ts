import { z } from "zod";
import { noInput, text, timestamp } from "../../control/fields";
import { pageOf, slice, sliceInput } from "../../control/paging";
import { createWorkspace } from "../../control/workspace/create";
import { getWorkspace, workspaceView } from "../../control/workspace/get";
import { killAll } from "../../control/workspace/kill-all";
import { listWorkspaces, ownWorkspaceView } from "../../control/workspace/list";
import { updateWorkspace, updateWorkspaceInput } from "../../control/workspace/update";
import { route, router } from "../trpc";

export const workspace = router({
  get: route("GET", "/workspace", "Read the workspace's limits and spend")
    .input(noInput)
    .output(workspaceView)
    .query(({ ctx }) => getWorkspace(ctx)),
  update: route("PATCH", "/workspace", "Change the workspace; null removes a limit")
    .input(updateWorkspaceInput)
    .output(workspaceView)
    .mutation(({ ctx, input }) => updateWorkspace(ctx, input)),
  killAll: route("POST", "/kill-all", "Kill every token; vault keys stay")
    .input(noInput)
    .output(z.object({ killedAt: timestamp }))
    .mutation(({ ctx }) => killAll(ctx)),
});

export const workspaces = router({
  list: route("GET", "/workspaces", "List the workspaces that you are in")
    .input(sliceInput.optional())
    .output(pageOf(ownWorkspaceView))
    .query(async ({ ctx, input }) => slice(await listWorkspaces(ctx), input)),
  create: route("POST", "/workspaces", "Make a workspace, with you as its owner")
    .input(z.strictObject({ name: text(100) }))
    .output(ownWorkspaceView)
    .mutation(({ ctx, input }) => createWorkspace(ctx, input.name)),
});

import { z } from "zod";
import { byId } from "../../control/fields";
import { pageOf, slice, sliceInput } from "../../control/paging";
import { setStatus, statusView } from "../../control/set-status";
import { createToken, createTokenInput } from "../../control/tokens/create";
import { getToken } from "../../control/tokens/get";
import { listTokens, listTokensInput } from "../../control/tokens/list";
import { activeTokenView, listActiveTokens } from "../../control/tokens/list-active";
import { listDescendants } from "../../control/tokens/list-descendants";
import { resumeToken } from "../../control/tokens/resume";
import { rotateToken } from "../../control/tokens/rotate";
import { updateToken, updateTokenInput } from "../../control/tokens/update";
import { tokenView } from "../../control/tokens/view";
import { tokenModels } from "../token-models";
import { route, router } from "../trpc";

const tokenWithSecret = tokenView.extend({ token: z.string() });

export const tokens = router({
  list: route("GET", "/tokens", "List tokens")
    .input(listTokensInput)
    .output(pageOf(tokenView))
    .query(({ ctx, input }) => listTokens(ctx, input)),
  active: route("GET", "/tokens/active", "List the tokens in use now, with how fast each spends")
    .input(sliceInput.optional())
    .output(pageOf(activeTokenView))
    .query(async ({ ctx, input }) => slice(await listActiveTokens(ctx), input)),
  get: route("GET", "/tokens/{id}", "Read a token's status, limits and spend")
    .input(byId)
    .output(tokenView)
    .query(({ ctx, input }) => getToken(ctx, input.id)),
  descendants: route(
    "GET",
    "/tokens/{id}/descendants",
    "List up to 300 of the tokens beneath one, the live ones first",
  )
    .input(byId.extend(sliceInput.shape))
    .output(pageOf(tokenView))
    .query(async ({ ctx, input }) => slice(await listDescendants(ctx, input.id), input)),
  models: route("GET", "/tokens/{id}/models", "List the models that a token can use")
    .input(byId)
    .output(z.object({ models: z.array(z.string()) }))
    .query(({ ctx, input }) => tokenModels(ctx, input.id)),
  create: route("POST", "/tokens", "Make a token, which is shown this once")
    .input(createTokenInput)
    .output(tokenWithSecret)
    .mutation(({ ctx, input }) => createToken(ctx, input)),
  update: route("PATCH", "/tokens/{id}", "Change a token; null removes a limit")
    .input(updateTokenInput)
    .output(tokenView)
    .mutation(({ ctx, input }) => updateToken(ctx, input)),
  kill: route("POST", "/tokens/{id}/kill", "End a token and its open requests for good")
    .input(byId)
    .output(statusView)
    .mutation(({ ctx, input }) => setStatus(ctx, "token", input.id, "killed")),
  pause: route("POST", "/tokens/{id}/pause", "Stop a token and its open requests until it is resumed")
    .input(byId)
    .output(statusView)
    .mutation(({ ctx, input }) => setStatus(ctx, "token", input.id, "paused")),
  resume: route("POST", "/tokens/{id}/resume", "Resume a paused token")
    .input(byId)
    .output(statusView)
    .mutation(({ ctx, input }) => resumeToken(ctx, input.id)),
  rotate: route("POST", "/tokens/{id}/rotate", "Replace a token's secret, which is shown this once")
    .input(byId)
    .output(tokenWithSecret)
    .mutation(({ ctx, input }) => rotateToken(ctx, input.id)),
});

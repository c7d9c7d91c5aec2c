import { createTRPCClient, httpLink } from "@trpc/client";
import type { inferRouterInputs, inferRouterOutputs } from "@trpc/server";
import type { AppRouter } from "../../api/router";
import { WORKSPACE_HEADER } from "../../workspace-choice";
import { reach } from "./reach";

export type Inputs = inferRouterInputs<AppRouter>;
export type Outputs = inferRouterOutputs<AppRouter>;
export type Token = Outputs["tokens"]["get"];
export type McpServer = Outputs["mcpServers"]["get"];
export type Key = Outputs["keys"]["get"];

/** Calls name the workspace that the page was drawn for, so that a switch in another tab cannot redirect a kill. */
export const workspaceHeader = { [WORKSPACE_HEADER]: "" };

/** Calls are not batched, so that a kill never waits for a slow neighbour. */
export const api = createTRPCClient<AppRouter>({
  links: [httpLink({ url: "/api/trpc", fetch: reach, headers: () => workspaceHeader })],
});

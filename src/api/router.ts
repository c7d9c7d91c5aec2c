import { agents, reviews } from "./routers/agents";
import { aliases } from "./routers/aliases";
import { blueprints } from "./routers/blueprints";
import { cache } from "./routers/cache";
import { keys } from "./routers/keys";
import { managementKeys } from "./routers/management-keys";
import { mcpServers } from "./routers/mcp-servers";
import { invites, members } from "./routers/members";
import { prices } from "./routers/prices";
import { audit, requests, usage } from "./routers/records";
import { rotation } from "./routers/rotation";
import { routing } from "./routers/routing";
import { tokens } from "./routers/tokens";
import { webhooks } from "./routers/webhooks";
import { workspace, workspaces } from "./routers/workspace";
import { router } from "./trpc";

export const appRouter = router({
  keys,
  mcpServers,
  tokens,
  agents,
  reviews,
  workspace,
  workspaces,
  members,
  invites,
  aliases,
  blueprints,
  routing,
  cache,
  prices,
  requests,
  usage,
  audit,
  webhooks,
  managementKeys,
  rotation,
});

export type AppRouter = typeof appRouter;

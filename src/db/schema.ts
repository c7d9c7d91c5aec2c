/** Every table, by subject. Migrations are generated from what this file exports. */

export { type AgentReview, type AgentRow, agentReviews, agents } from "./tables/agents";
export { alertCrossings, type Delivery, type Webhook, webhookDeliveries, webhooks } from "./tables/alerts";
export { cachedAnswers, type Footprint, storedResponses } from "./tables/answers";
export { type AuditRecord, audit } from "./tables/audit";
export { type Blueprint, type BlueprintVersion, blueprints, blueprintVersions } from "./tables/blueprints";
export {
  type McpServer,
  managementKeys,
  mcpServers,
  type ProviderKey,
  providerKeys,
  type Token,
  tokens,
} from "./tables/credentials";
export { catalogues, jobs } from "./tables/deployment";
export { type Alias, aliases, prices } from "./tables/models";
export {
  type Attempt,
  latencies,
  openRequests,
  type RequestRecord,
  requests,
  usageHours,
} from "./tables/usage";
export {
  type Invite,
  invites,
  type Member,
  members,
  people,
  type Workspace,
  workspaces,
} from "./tables/workspaces";

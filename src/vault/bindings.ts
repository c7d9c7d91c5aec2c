import type { McpServer, ProviderKey } from "../db/schema";
import type { Binding } from "./keyring";

/** Whoever can write to the database still cannot point a secret at another host, row or workspace. */
export function secretBinding(
  key: Pick<ProviderKey, "workspaceId" | "id" | "provider" | "baseUrl">,
): Binding {
  return { workspaceId: key.workspaceId, purpose: "provider-key", row: [key.id, key.provider, key.baseUrl] };
}

export function mcpServerBinding({
  workspaceId,
  id,
  url,
  header,
}: Pick<McpServer, "workspaceId" | "id" | "url" | "header">): Binding {
  return { workspaceId, purpose: "mcp-server", row: [id, url, header] };
}

export function responseBinding(row: { workspaceId: string; tokenId: string; id: string }): Binding {
  return { workspaceId: row.workspaceId, purpose: "response", row: [row.id, row.tokenId] };
}

export function webhookBinding(row: { workspaceId: string; id: string }): Binding {
  return { workspaceId: row.workspaceId, purpose: "webhook", row: [row.id] };
}

export function answerBinding(row: { workspaceId: string; id: string }): Binding {
  return { workspaceId: row.workspaceId, purpose: "cache", row: [row.id] };
}

import { and, asc, eq } from "drizzle-orm";
import type { AlertEvent } from "../alert-events";
import { subscribers } from "../alerts/queue";
import {
  type Alias,
  aliases,
  mcpServers,
  type ProviderKey,
  prices,
  providerKeys,
  workspaces,
} from "../db/schema";
import { type Scope, scopeKey } from "../ledger/ledger";
import { limitedScope } from "../ledger/scopes";
import type { PriceBook } from "../pricing/price";
import { loadCatalogue } from "../pricing/stored-catalogue";
import { type McpTarget, mcpTarget } from "../providers/mcp-server";
import { isProviderId, type ProviderId } from "../providers/table";
import type { Credentials } from "../providers/upstream";
import type { Runtime } from "../runtime/runtime";
import { secretBinding } from "../vault/bindings";
import { type TokenPolicy, unknownToken } from "./token-policy";

export interface VaultKey extends Pick<ProviderKey, "id" | "label" | "baseUrl" | "models" | "wire"> {
  provider: ProviderId;
  scope: Scope;
  /** Changes when the secret is replaced. */
  revision: string;
  /** Opens the secret when it is first needed. */
  credentials(): Credentials;
}

export interface WorkspacePolicy {
  id: string;
  scope: Scope;
  stamp: string;
  /** Oldest first. */
  keys: VaultKey[];
  prices: PriceBook;
  /** By name. */
  aliases: Map<string, Alias>;
  /** By name. */
  mcpServers: Map<string, McpTarget>;
  /** Those that some webhook wants. */
  alertEvents: Set<AlertEvent>;
}

/** All that an instance knows of a token between requests. Its stamps tell the ledger how old that is. */
export interface Policy {
  token: TokenPolicy;
  workspace: WorkspacePolicy;
}

export function isUnderBudget({ token, workspace }: Policy): boolean {
  return hasBudget(workspace.scope) || token.line.some(hasBudget);
}

function hasBudget({ budgets }: Scope): boolean {
  return Object.keys(budgets).length > 0;
}

export function usableKeys({ token, workspace }: Policy): VaultKey[] {
  const { keyIds } = token;
  return keyIds ? workspace.keys.filter(({ id }) => keyIds.includes(id)) : workspace.keys;
}

/** The share lock waits for a change that has replaced the stamp but not yet committed. */
export async function loadWorkspace(runtime: Runtime, id: string, stamp: string): Promise<WorkspacePolicy> {
  const { db } = runtime;
  const [workspace] = await db.select().from(workspaces).where(eq(workspaces.id, id)).for("share");
  if (!workspace) throw unknownToken();
  const [keyRows, priceRows, aliasRows, mcpRows, webhooks] = await Promise.all([
    db
      .select()
      .from(providerKeys)
      .where(
        and(
          eq(providerKeys.workspaceId, id),
          eq(providerKeys.status, "active"),
          eq(providerKeys.disabled, false),
        ),
      )
      .orderBy(asc(providerKeys.id)),
    db.select().from(prices).where(eq(prices.workspaceId, id)),
    db.select().from(aliases).where(eq(aliases.workspaceId, id)),
    db.select().from(mcpServers).where(eq(mcpServers.workspaceId, id)),
    subscribers(db, id),
    // A refresh of prices replaces every workspace's stamp, and so leads here.
    runtime.settings.pricesUrl === "off" ? undefined : loadCatalogue(db),
  ]);
  const overrides = new Map(priceRows.map(({ provider, model, price }) => [`${provider}:${model}`, price]));
  return {
    id,
    scope: limitedScope(scopeKey(id), stamp, workspace.limits),
    stamp,
    keys: keyRows.flatMap((row) => vaultKey(runtime, row) ?? []),
    prices: { overrides, fallback: workspace.fallbackPrice ?? undefined },
    aliases: new Map(aliasRows.map((alias) => [alias.name, alias])),
    mcpServers: new Map(mcpRows.map((row) => [row.name, mcpTarget(runtime.keyring, row)])),
    alertEvents: new Set(webhooks.flatMap(({ events }) => events)),
  };
}

function vaultKey({ keyring }: Runtime, row: ProviderKey): VaultKey | undefined {
  const { id, label, provider, baseUrl, models, wire, sealedSecret } = row;
  if (!sealedSecret || !isProviderId(provider)) return undefined;
  let opened: Credentials | undefined;
  const credentials = (): Credentials => {
    opened ??= { provider, baseUrl, secret: keyring.open(sealedSecret, secretBinding(row)) };
    return opened;
  };
  return {
    id,
    label,
    provider,
    baseUrl,
    models,
    wire,
    scope: { key: scopeKey(row.workspaceId, id), budgets: {} },
    revision: sealedSecret.slice(-12),
    credentials,
  };
}

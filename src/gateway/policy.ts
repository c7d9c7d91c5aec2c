import { and, asc, eq } from "drizzle-orm";
import { type Network, parseNetwork } from "../addresses";
import {
  type Alias,
  aliases,
  type ProviderKey,
  prices,
  providerKeys,
  type Token,
  tokens,
  workspaces,
} from "../db/schema";
import { Refusal } from "../errors";
import { type Scope, scopeKey } from "../ledger/ledger";
import { limitedScope } from "../ledger/scopes";
import type { CountedLimits } from "../limits";
import type { PriceBook } from "../pricing/price";
import { loadCatalogue } from "../pricing/stored-catalogue";
import { isProviderId, type ProviderId } from "../providers/table";
import type { Credentials } from "../providers/upstream";
import type { Runtime } from "../runtime/runtime";
import { secretBinding } from "../vault/bindings";

export interface VaultKey extends Pick<ProviderKey, "id" | "label" | "baseUrl" | "models" | "wire"> {
  provider: ProviderId;
  scope: Scope;
  /** Opens the secret when it is first needed. */
  credentials(): Credentials;
}

export interface WorkspacePolicy {
  id: string;
  scope: Scope;
  limits: CountedLimits;
  /** Oldest first. */
  keys: VaultKey[];
  prices: PriceBook;
  /** By name. */
  aliases: Map<string, Alias>;
}

export interface TokenPolicy extends Token {
  scope: Scope;
  networks: Network[] | undefined;
}

/** All that an instance knows of a token between requests. Its stamps tell the ledger how old that is. */
export interface Policy {
  token: TokenPolicy;
  workspace: WorkspacePolicy;
}

export function isUnderBudget({ token, workspace }: Policy): boolean {
  return Boolean(token.limits.budgets?.length || workspace.limits.budgets?.length);
}

export function usableKeys({ token, workspace }: Policy): VaultKey[] {
  const { keyIds } = token;
  return keyIds ? workspace.keys.filter(({ id }) => keyIds.includes(id)) : workspace.keys;
}

export function unknownToken(): Refusal {
  return new Refusal("invalid_token", "This Boltvault does not know the token. Make one on its Tokens page.");
}

// Both loads take a share lock, and so wait for a change that has replaced the stamp but not yet committed.

export async function loadToken({ db }: Runtime, hash: string, stamp: string): Promise<TokenPolicy> {
  const [token] = await db.select().from(tokens).where(eq(tokens.hash, hash)).for("share");
  if (!token) throw unknownToken();
  const networks = token.limits.ips?.map(parseNetwork).filter((network) => network !== undefined);
  return {
    ...token,
    networks,
    scope: limitedScope(scopeKey(token.workspaceId, token.id), stamp, token.limits),
  };
}

export async function loadWorkspace(runtime: Runtime, id: string, stamp: string): Promise<WorkspacePolicy> {
  const { db } = runtime;
  const [workspace] = await db.select().from(workspaces).where(eq(workspaces.id, id)).for("share");
  if (!workspace) throw unknownToken();
  const [keyRows, priceRows, aliasRows] = await Promise.all([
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
    // A refresh of prices replaces every workspace's stamp, and so leads here.
    runtime.settings.pricesUrl === "off" ? undefined : loadCatalogue(db),
  ]);
  const overrides = new Map(priceRows.map(({ provider, model, price }) => [`${provider}:${model}`, price]));
  return {
    id,
    scope: limitedScope(scopeKey(id), stamp, workspace.limits),
    limits: workspace.limits,
    keys: keyRows.flatMap((row) => vaultKey(runtime, row) ?? []),
    prices: { overrides, fallback: workspace.fallbackPrice ?? undefined },
    aliases: new Map(aliasRows.map((alias) => [alias.name, alias])),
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
    credentials,
  };
}

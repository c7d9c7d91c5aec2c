import { asc, eq, inArray, sql } from "drizzle-orm";
import { type Network, parseNetwork } from "../addresses";
import { members, type Token, tokens } from "../db/schema";
import { isFounder } from "../db/workspaces";
import { Refusal } from "../errors";
import { type Scope, scopeKey } from "../ledger/ledger";
import { inheritedFacts, limitedScope } from "../ledger/scopes";
import type { Limits, McpGrant } from "../limits";
import type { Runtime } from "../runtime/runtime";

/** A token as it is enforced: its status, expiry, keys and limits are narrowed by those of its ancestors. */
export interface TokenPolicy extends Token {
  /** What it draws on, in the order of `lineOf`. */
  line: Scope[];
  /** The stamps of the line, joined. */
  stamp: string;
  /** A request has to be on each of these lists. */
  modelLists: string[][];
  networkLists: Network[][];
  /** One for each token of the line, and empty where it lists no server. */
  mcpLists: McpGrant[][];
}

export function unknownToken(): Refusal {
  return new Refusal("invalid_token", "This Boltvault does not know the token. Make one on its Tokens page.");
}

/** The share locks wait for a change that has replaced a stamp but not yet committed. */
export async function loadToken({ db }: Runtime, hash: string, stamps: string[]): Promise<TokenPolicy> {
  const [token] = await db.select().from(tokens).where(eq(tokens.hash, hash)).for("share");
  if (!token) throw unknownToken();
  const ancestors =
    token.ancestorIds.length === 0
      ? []
      : await db
          .select()
          .from(tokens)
          .where(inArray(tokens.id, token.ancestorIds))
          .orderBy(asc(sql`cardinality(${tokens.ancestorIds})`))
          .for("share");
  const member = isFounder(token.memberId)
    ? []
    : await db.select().from(members).where(eq(members.id, token.memberId)).for("share");
  const rows = [...ancestors, token];
  const limits = rows.map((row) => row.limits);
  return {
    ...token,
    ...inheritedFacts(token, ancestors),
    keyIds: rows.map(({ keyIds }) => keyIds ?? undefined).reduce(common) ?? null,
    limits: limits.reduce(narrowed),
    line: [...member, ...rows].map((row, index) =>
      limitedScope(scopeKey(row.workspaceId, row.id), stamps[index] ?? "", row.limits),
    ),
    stamp: stamps.join(),
    modelLists: limits.flatMap(({ models }) => (models ? [models] : [])),
    mcpLists: limits.map(({ mcpServers }) => mcpServers ?? []),
    networkLists: limits.flatMap(({ ips }) =>
      ips ? [ips.map(parseNetwork).filter((network) => network !== undefined)] : [],
    ),
  };
}

/** Rates and budgets stay the child's own, because the ledger counts each ancestor's separately. */
function narrowed(parent: Limits, child: Limits): Limits {
  return {
    ...child,
    maxOutputTokens: least(parent.maxOutputTokens, child.maxOutputTokens),
    loopRepeats: least(parent.loopRepeats, child.loopRepeats),
    models: child.models ?? parent.models,
    ips: child.ips ?? parent.ips,
    endpoints: common(parent.endpoints, child.endpoints),
    providerTools: parent.providerTools === false ? false : child.providerTools,
    // These are closed unless they are granted, and so are not handed down.
    delegate: parent.delegate && child.delegate,
    mcpServers: child.mcpServers?.flatMap(({ name, tools }) => {
      const above = parent.mcpServers?.find((grant) => grant.name === name);
      return above ? [{ name, tools: tools ?? above.tools }] : [];
    }),
    cacheSeconds:
      parent.cacheSeconds && child.cacheSeconds && Math.min(parent.cacheSeconds, child.cacheSeconds),
  };
}

function least(one: number | undefined, other: number | undefined): number | undefined {
  return one && other ? Math.min(one, other) : (one ?? other);
}

/** What two allow lists share, where no list allows everything. */
function common<Item>(one: Item[] | undefined, other: Item[] | undefined): Item[] | undefined {
  return one && other ? other.filter((item) => one.includes(item)) : (one ?? other);
}

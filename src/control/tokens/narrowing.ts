import { parseNetwork } from "../../addresses";
import type { Token } from "../../db/schema";
import { Refusal } from "../../errors";
import type { Limits, McpGrant } from "../../limits";
import { matchesPattern } from "../../model-name";
import { withPrefix } from "../../providers/model-home";

type Asked = Pick<Token, "limits" | "keyIds" | "expiresAt">;

const CEILINGS = [
  "rpm",
  "rpd",
  "tpm",
  "concurrency",
  "maxOutputTokens",
  "loopRepeats",
  "cacheSeconds",
] as const;

/**
 * Refuses a child that asks for more than a token above it has, so that nobody relies on a limit that would not
 * hold. Safety does not rest on this: the gateway enforces every ancestor's limits as they are at each request.
 */
export function checkNarrowing(child: Asked, ancestors: Token[]): void {
  for (const ancestor of ancestors.toReversed()) {
    const [field, held] = widening(child, ancestor) ?? [];
    if (!field) continue;
    const whose = ancestor === ancestors.at(-1) ? "Its parent" : "A token above its parent";
    throw new Refusal(
      "invalid_request",
      `${field}: a child can only narrow. ${whose} has ${JSON.stringify(held ?? null)}. Ask for no more, or leave it out.`,
    );
  }
}

type Widening = [field: string, held: unknown] | undefined;

function widening(child: Asked, above: Token): Widening {
  if (child.expiresAt && above.expiresAt && child.expiresAt > above.expiresAt)
    return ["expiresAt", above.expiresAt];
  if (exceeds(child.keyIds, above.keyIds)) return ["keyIds", above.keyIds];
  const name = widerLimit(child.limits, above.limits);
  return name && [`limits.${name}`, above.limits[name]];
}

export function widerLimit(child: Limits, above: Limits): keyof Limits | undefined {
  const ceiling = CEILINGS.find((name) => (child[name] ?? 0) > (above[name] ?? Infinity));
  if (ceiling) return ceiling;
  const overBudget = child.budgets?.some(({ usd, period }) =>
    above.budgets?.some((budget) => budget.period === period && budget.usd < usd),
  );
  if (overBudget) return "budgets";
  if (exceeds(child.models, above.models, coversModel)) return "models";
  if (exceeds(child.ips, above.ips, coversNetwork)) return "ips";
  if (exceeds(child.endpoints, above.endpoints)) return "endpoints";
  if (child.providerTools && above.providerTools === false) return "providerTools";
  if (child.mcpServers?.some((grant) => !coversGrant(above.mcpServers, grant))) return "mcpServers";
  if (child.delegate && !above.delegate) return "delegate";
  return child.cacheSeconds && !above.cacheSeconds ? "cacheSeconds" : undefined;
}

function exceeds(
  asked: string[] | null | undefined,
  allowed: string[] | null | undefined,
  covers = (outer: string, inner: string): boolean => outer === inner,
): boolean {
  return Boolean(allowed && asked?.some((inner) => !allowed.some((outer) => covers(outer, inner))));
}

/** Where one of the two names no provider, the models alone are compared. */
function coversModel(outer: string, inner: string): boolean {
  const bare = (pattern: string): string => withPrefix(pattern)?.model ?? pattern;
  if (matchesPattern(outer, inner)) return true;
  return !(withPrefix(outer) && withPrefix(inner)) && matchesPattern(bare(outer), bare(inner));
}

function coversGrant(held: McpGrant[] | undefined, { name, tools }: McpGrant): boolean {
  const outer = held?.find((grant) => grant.name === name);
  return outer !== undefined && !exceeds(tools, outer.tools, matchesPattern);
}

function coversNetwork(outer: string, inner: string): boolean {
  const [wide, narrow] = [parseNetwork(outer), parseNetwork(inner)];
  if (!wide || !narrow || wide[0].kind() !== narrow[0].kind()) return false;
  return narrow[1] >= wide[1] && narrow[0].match(wide[0], wide[1]);
}

import { type Command, InvalidArgumentError, Option } from "commander";
import { type Budget, ENDPOINTS, type EndpointName, PERIODS } from "../../limits";
import type { Api } from "../client/connect";
import { findKeyId } from "../client/find";
import { parseCount, parseList, parseSeconds } from "./parse";

export interface TokenFlags {
  budget?: Budget[];
  expires?: number;
  models?: string[];
  keys?: string[];
  rpm?: number;
  rpd?: number;
  tpm?: number;
  concurrency?: number;
  maxOutputTokens?: number;
  ips?: string[];
  endpoints?: EndpointName[];
  loopRepeats?: number;
  cache?: number;
  mcpServers?: string[];
  delegate?: true;
  providerTools: boolean;
}

type TokenInput = Parameters<Api["tokens"]["create"]["mutate"]>[0];

/** The flags that `tokens create` and `run` share. `defaults` are written as a user would type them. */
export function withTokenFlags(
  command: Command,
  defaults?: { expires: string; loopRepeats: number },
): Command {
  const expires = new Option("--expires <time>", "its lifetime, such as 30m, 8h or 7d").argParser(
    parseSeconds,
  );
  if (defaults) expires.default(parseSeconds(defaults.expires), defaults.expires);
  return command
    .option("--budget <usd>", "dollars in all, or for a period: 5, 1/hour, 20/day; repeatable", parseBudget)
    .addOption(expires)
    .option("--models <list>", "the models that it may use; * matches any text", parseList)
    .option("--keys <list>", "the vault keys that it may use, by id or label", parseKeys)
    .option("--rpm <n>", "requests a minute", parseCount)
    .option("--rpd <n>", "requests a day", parseCount)
    .option("--tpm <n>", "input and output tokens a minute", parseCount)
    .option("--concurrency <n>", "requests open at once", parseCount)
    .option("--max-output-tokens <n>", "the longest answer", parseCount)
    .option("--ips <list>", "the addresses or ranges that it may be used from", parseList)
    .option("--endpoints <list>", `any of ${ENDPOINTS.join(", ")}`, parseList)
    .option(
      "--loop-repeats <n>",
      "pause it when a step repeats this often",
      parseCount,
      defaults?.loopRepeats,
    )
    .option("--cache <time>", "answer exact repeats from the cache for this long", parseSeconds)
    .option(
      "--mcp-servers <list>",
      "the proxied MCP servers that it may use, with all of their tools",
      parseList,
    )
    .option("--delegate", "let it make child tokens for subagents")
    .option("--no-provider-tools", "refuse tools that the provider runs, such as web search");
}

export async function tokenInput(api: Api, name: string, flags: TokenFlags): Promise<TokenInput> {
  const { rpm, rpd, tpm, concurrency, maxOutputTokens, models, ips, endpoints, loopRepeats, delegate } =
    flags;
  return {
    name,
    keyIds: flags.keys && (await Promise.all(flags.keys.map((key) => findKeyId(api, key)))),
    expiresAt: flags.expires ? new Date(Date.now() + flags.expires * 1000).toISOString() : undefined,
    limits: {
      ...{ rpm, rpd, tpm, concurrency, maxOutputTokens, models, ips, endpoints, loopRepeats, delegate },
      budgets: flags.budget,
      cacheSeconds: flags.cache,
      mcpServers: flags.mcpServers?.map((server) => ({ name: server })),
      providerTools: flags.providerTools ? undefined : false,
    },
  };
}

function parseBudget(text: string, earlier: Budget[] = []): Budget[] {
  const [, usd, named = "total"] = /^\$?(\d+(?:\.\d+)?|\.\d+)(?:\/(\w+))?$/.exec(text) ?? [];
  const period = PERIODS.find((known) => known === named);
  if (!usd || !period)
    throw new InvalidArgumentError(
      "Give dollars such as 5 or 0.50, alone or with /hour, /day, /week or /month.",
    );
  return [...earlier, { usd: Number(usd), period }];
}

/** A label may hold spaces. */
function parseKeys(text: string, earlier: string[] = []): string[] {
  return [...earlier, ...text.split(",").map((key) => key.trim())];
}

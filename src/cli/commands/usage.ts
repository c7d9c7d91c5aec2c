import { type Command, Option } from "commander";
import type { UsageInput } from "../../control/usage/period";
import { formatCount, formatMoney } from "../../format";
import { connect } from "../client/connect";
import { findTokenId } from "../client/find";
import type { ClientOptions } from "../client/locate";
import { print } from "../terminal/print";
import { table } from "../terminal/table";

interface UsageOptions extends ClientOptions {
  period: string;
  by: UsageInput["groupBy"];
  token?: string;
}

export function addUsageCommand(program: Command): void {
  program
    .command("usage")
    .description("total the requests, tokens and cost of a period")
    .option("--period <time>", "hours or days back, such as 24h or 30d", "7d")
    .addOption(
      new Option("--by <group>", "what a row is")
        .choices(["model", "provider", "token", "key", "member"])
        .default("model"),
    )
    .option("--token <token>", "one token's alone, by id or name")
    .action(usage);
}

async function usage(options: UsageOptions): Promise<void> {
  const api = connect(options);
  const { period, by, token } = options;
  const tokenId = token === undefined ? undefined : await findTokenId(api, token);
  const { items } = await api.usage.get.query({ period, groupBy: by, tokenId });
  if (options.json || items.length === 0)
    return print(options, { items }, `No request in the last ${period}.`);

  const count = (value: number): string => value.toLocaleString("en-US");
  const rows = table(items, {
    [by.toUpperCase()]: ({ group, label }) => (label === group ? group || "(none)" : `${label} (${group})`),
    REQUESTS: (item) => count(item.requests),
    ERRORS: (item) => count(item.errors),
    INPUT: (item) => count(item.inputTokens),
    OUTPUT: (item) => count(item.outputTokens),
    COST: (item) => formatMoney(item.costUsd),
  });
  const sum = (field: "costUsd" | "requests" | "unpriced"): number =>
    items.reduce((all, item) => all + item[field], 0);
  const unpriced =
    sum("unpriced") > 0 ? ` That leaves out ${formatCount(sum("unpriced"), "request")} with no price.` : "";
  const total = `${formatMoney(sum("costUsd"))} on ${formatCount(sum("requests"), "request")} in the last ${period}.`;
  print(options, { items }, `${rows}\n\n${total}${unpriced}`);
}

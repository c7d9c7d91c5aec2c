import { type Command, Option } from "commander";
import type { RequestView } from "../../control/requests/view";
import { formatMoney } from "../../format";
import { connect } from "../client/connect";
import { findTokenId } from "../client/find";
import { byEnd, followRequests, type RequestFilter } from "../client/follow-requests";
import type { ClientOptions } from "../client/locate";
import { note, plain, print } from "../terminal/print";
import { parseCount } from "./parse";

interface LogsOptions extends ClientOptions, Omit<RequestFilter, "tokenId"> {
  follow?: true;
  limit: number;
  token?: string;
}

export function addLogsCommand(program: Command): void {
  const outcomes = ["all", "admitted", "succeeded", "failed", "refused"];
  program
    .command("logs")
    .description("print the latest requests, a line each")
    .option("-f, --follow", "go on printing requests as they end")
    .option("-n, --limit <n>", "how many to begin with, up to 500", parseCount, 20)
    .option("--token <token>", "one token's alone, by id or name")
    .option("--model <model>", "one model's alone")
    .addOption(new Option("--outcome <outcome>", "those that ended so").choices(outcomes).default("all"))
    .action(logs);
}

async function logs(options: LogsOptions): Promise<void> {
  // A reader such as `head` has seen enough.
  process.stdout.on("error", () => process.exit(0));
  const api = connect(options);
  const { token, model, outcome, limit } = options;
  const filter = { model, outcome, tokenId: token === undefined ? undefined : await findTokenId(api, token) };
  const { items } = await api.requests.list.query({ ...filter, limit });
  if (items.length === 0) note(options.follow ? "No request yet. Waiting for one." : "No request was found.");
  for (const request of byEnd(items)) print(options, request, line(request));
  if (!options.follow) return;
  for await (const request of followRequests(api, filter, items)) print(options, request, line(request));
}

function line(request: RequestView): string {
  const cells = [
    `${request.createdAt.slice(0, 19)}Z`,
    request.status,
    request.tokenName.padEnd(16),
    (request.model || request.path).padEnd(24),
    ...(request.outcome === "refused" ? [request.count > 1 && `${request.count}×`] : measures(request)),
    request.error,
    request.id,
  ];
  return plain(cells.filter(Boolean).join("  "));
}

function measures({ inputTokens, outputTokens, costUsd, estimated, durationMs }: RequestView): string[] {
  const cost = costUsd === null ? "unpriced" : (estimated ? "~" : "") + formatMoney(costUsd);
  return [
    `${inputTokens} in`.padStart(9),
    `${outputTokens} out`.padStart(9),
    cost.padStart(11),
    `${durationMs} ms`.padStart(8),
  ];
}

import type { Command } from "commander";
import type { TokenView } from "../../control/tokens/view";
import { formatGrant, formatMoney, formatRelative } from "../../format";
import { allPages } from "../client/all-pages";
import { connect } from "../client/connect";
import { findTokenId } from "../client/find";
import type { ClientOptions } from "../client/locate";
import { describeBudgets } from "../terminal/describe-budgets";
import { note, print } from "../terminal/print";
import { columns, table } from "../terminal/table";
import { type TokenFlags, tokenInput, withTokenFlags } from "./token-flags";

export function addTokensCommand(program: Command): void {
  const tokens = program.command("tokens").description("list, create, show, pause and resume agents' tokens");
  tokens
    .command("list", { isDefault: true })
    .description("list the active and paused tokens (the default)")
    .option("--all", "with the killed and expired ones")
    .action(list);
  withTokenFlags(tokens.command("create"))
    .description("make a token and print its secret, this once")
    .argument("<name>")
    .addHelpText(
      "after",
      "\nExample:\n  TOKEN=$(boltvault tokens create ci --budget 2 --expires 1h --models 'gpt-*')",
    )
    .action(create);
  const onOne = (name: string, description: string): Command =>
    tokens.command(name).description(description).argument("<token>", "an id or a name");
  onOne("show", "show a token's status, limits and spend").action(show);
  onOne("pause", "stop a token and its open requests until it is resumed").action(pause);
  onOne("resume", "let a paused token work again").action(resume);
}

const when = (time: string | null): string => (time ? formatRelative(time, Date.now()) : "never");

async function list(options: ClientOptions & { all?: true }): Promise<void> {
  const api = connect(options);
  const items = await allPages((page) =>
    api.tokens.list.query({ ...page, live: options.all ? undefined : true }),
  );
  const text = table(items, {
    ID: (token) => token.id,
    NAME: (token) => token.name,
    STATUS: (token) => token.status,
    SPENT: (token) => formatMoney(token.spentUsd),
    BUDGET: (token) => describeBudgets(token.budgets),
    "LAST USED": (token) => when(token.lastUsedAt),
    EXPIRES: (token) => (token.status === "killed" ? "" : when(token.expiresAt)),
  });
  const none = `There is no ${options.all ? "" : "live "}token. Make one with \`boltvault tokens create <name>\`.`;
  print(options, { items }, items.length > 0 ? text : none);
}

async function create(name: string, options: ClientOptions & TokenFlags): Promise<void> {
  const api = connect(options);
  const token = await api.tokens.create.mutate(await tokenInput(api, name, options));
  if (!options.json)
    note(
      `Made ${token.name} (${token.id}). Budget: ${describeBudgets(token.budgets)}. Its secret is shown this once.`,
    );
  print(options, token, token.token);
}

async function show(named: string, options: ClientOptions): Promise<void> {
  const api = connect(options);
  const token = await api.tokens.get.query({ id: await findTokenId(api, named) });
  print(options, token, columns(facts(token)));
}

function facts(token: TokenView): string[][] {
  const { budgets: _, mcpServers, ...limits } = token.limits;
  return [
    ["Name", token.name],
    ["Id", token.id],
    ["Secret", token.hint],
    ["Status", token.status],
    ...(token.parentId ? [["Parent", token.parentId]] : []),
    ["Spent", formatMoney(token.spentUsd)],
    ["Open requests", `${token.openRequests}, holding ${formatMoney(token.heldUsd)}`],
    ...token.budgets.map((budget) => [
      "Budget",
      `${describeBudgets([budget])}, ${formatMoney(budget.remainingUsd)} left`,
    ]),
    ["Keys", token.keyIds?.join(", ") ?? "all"],
    ...Object.entries(limits).map(([name, value]) => ["Limit", `${name}: ${[value].flat().join(", ")}`]),
    ...(mcpServers ?? []).map((grant) => ["MCP server", formatGrant(grant)]),
    ["Last used", when(token.lastUsedAt)],
    ...(token.status === "killed" ? [] : [["Expires", when(token.expiresAt)]]),
  ];
}

async function pause(named: string, options: ClientOptions): Promise<void> {
  const api = connect(options);
  const result = await api.tokens.pause.mutate({ id: await findTokenId(api, named) });
  print(options, result, `Paused ${result.id}.`);
}

async function resume(named: string, options: ClientOptions): Promise<void> {
  const api = connect(options);
  const result = await api.tokens.resume.mutate({ id: await findTokenId(api, named) });
  const held = `${result.id} stays paused, because a token above it is. Resume that one.`;
  print(options, result, result.status === "paused" ? held : `Resumed ${result.id}.`);
}

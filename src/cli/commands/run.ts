import { basename } from "node:path";
import type { Command } from "commander";
import type { TokenView } from "../../control/tokens/view";
import { formatCount, formatMoney, formatRelative } from "../../format";
import { type Api, apiOf } from "../client/connect";
import { type ClientOptions, locate, type Target } from "../client/locate";
import { Failure, messageOf } from "../failure";
import { agentIdOf, fitToAgent, type Launch } from "../run/agents";
import { finalSpend, killToken } from "../run/close-token";
import { gatewayVariables, withheldNames } from "../run/environment";
import { Supervisor } from "../run/supervisor";
import { describeBudgets } from "../terminal/describe-budgets";
import { note, plain, toJson } from "../terminal/print";
import { parseList } from "./parse";
import { type TokenFlags, tokenInput, withTokenFlags } from "./token-flags";

interface RunOptions extends ClientOptions, TokenFlags {
  name?: string;
  keep?: string[];
  loopBreaker: boolean;
}

/** As with `env` and `timeout`, this tells a failure of the wrapper from one of the command. */
const OWN_FAILURE = 125;

const HELP = `
Examples:
  boltvault run --budget 5 -- codex
  boltvault run --budget 2 --expires 30m --models 'claude-*' -- claude -p "Fix the tests"

The command gets OpenAI's, Anthropic's and Gemini's variables, pointing at the gateway.
It gets no provider key, cloud credential or Boltvault secret. Files on disk stay readable.
The exit code is the command's; 125 is a failure of boltvault's own.`;

export function addRunCommand(program: Command): void {
  withTokenFlags(program.command("run"), { expires: "12h", loopRepeats: 5 })
    .summary("run a command under a budget, on a token that dies with it")
    .description(
      "Run a command on a new token, then kill the token and print what it spent. --budget is required.",
    )
    .usage("--budget <usd> [options] -- <command...>")
    .argument("<command...>", "the program and its arguments")
    .option("--no-loop-breaker", "never pause it for repeating itself")
    .option("--name <text>", "the token's name (default: the program's, after \"run\")")
    .option("--keep <list>", "variables to pass on that would be withheld", parseList)
    .passThroughOptions()
    .addHelpText("after", HELP)
    .exitOverride(({ exitCode }) => process.exit(exitCode && OWN_FAILURE))
    .action(async (words: string[], options: RunOptions) => {
      process.exitCode = await run(words, options).catch((error: unknown) => {
        note(messageOf(error));
        return OWN_FAILURE;
      });
    });
}

async function run(words: string[], options: RunOptions): Promise<number> {
  if (!options.budget)
    throw new Failure("Say how many dollars it may spend: boltvault run --budget 5 -- <command>");
  const target = locate(options);
  const api = apiOf(target);
  const name = options.name ?? plain(`run ${basename(words[0] ?? "")}`).slice(0, 100);
  const input = await tokenInput(
    api,
    name,
    options.loopBreaker ? options : { ...options, loopRepeats: undefined },
  );

  // A terminal that has closed must not keep the token from being killed.
  process.stderr.on("error", () => {});
  const supervisor = new Supervisor();
  const token = await api.tokens.create.mutate({ ...input, agentId: agentIdOf(words[0] ?? "") });
  let exitCode = OWN_FAILURE;
  try {
    exitCode = await supervisor.run(prepareLaunch(words, target, token, options));
  } catch (error) {
    note(messageOf(error));
  }
  try {
    await killToken(api, token.id);
  } catch (error) {
    note(`boltvault: ${messageOf(error)}
boltvault: The token is still live, and expires ${expiry(token)}. End it with \`boltvault kill ${token.id}\`.`);
    return exitCode || OWN_FAILURE;
  }
  supervisor.release();
  await reportSpend(api, token, exitCode, options).catch((error: unknown) =>
    note(`boltvault: ${token.id} is killed, but its spend could not be read. ${messageOf(error)}`),
  );
  return exitCode;
}

const expiry = ({ expiresAt }: TokenView): string => formatRelative(expiresAt ?? "", Date.now());

function prepareLaunch(
  [command = "", ...args]: string[],
  { origin, key }: Target,
  token: TokenView & { token: string },
  { keep, json }: RunOptions,
): Launch {
  const withheld = withheldNames(process.env, key).filter((name) => !keep?.includes(name));
  const inherited = Object.entries(process.env).filter(([name]) => !withheld.includes(name));
  const env = { ...Object.fromEntries(inherited), ...gatewayVariables(origin, token.token) };
  const launch = fitToAgent({ command, args, env }, token.limits.models ?? []);
  const remarks = [
    `${token.id} may spend ${describeBudgets(token.budgets)}, and expires ${expiry(token)}.`,
    withheld.length > 0 && `Withheld ${withheld.join(", ")}.`,
    launch.remark,
  ];
  if (!json) for (const remark of remarks) if (remark) note(`boltvault: ${remark}`);
  return launch;
}

async function reportSpend(
  api: Api,
  token: TokenView,
  exitCode: number,
  { json }: RunOptions,
): Promise<void> {
  const spend = await finalSpend(api, token);
  if (json) return note(toJson({ ...spend, exitCode }));
  for (const [code, message] of Object.entries(spend.refusals))
    note(plain(`boltvault: Refused with ${code}: ${message}`));
  const total = token.budgets.find(({ period }) => period === "total");
  const amount = formatMoney(spend.spentUsd) + (total ? ` of ${formatMoney(total.usd)}` : "");
  const unsettled = spend.heldUsd > 0 ? ` Up to ${formatMoney(spend.heldUsd)} more is not settled yet.` : "";
  note(
    `boltvault: Spent ${amount} on ${formatCount(spend.requests, "request")}.${unsettled} The token is killed.`,
  );
}

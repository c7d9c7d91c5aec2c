import type { Command } from "commander";
import { connect } from "../client/connect";
import { findTokenId } from "../client/find";
import type { ClientOptions } from "../client/locate";
import { Failure } from "../failure";
import { print } from "../terminal/print";

export function addKillCommand(program: Command): void {
  program
    .command("kill")
    .description("end a token, its children and their open requests, for good")
    .argument("[token]", "an id, or a name that one live token has")
    .option("--all", "kill every token, without asking; vault keys stay")
    .action(kill);
}

async function kill(named: string | undefined, options: ClientOptions & { all?: true }): Promise<void> {
  if ((named === undefined) === !options.all)
    throw new Failure("Give either a token's id or name, or --all.");
  const api = connect(options);
  if (named === undefined) return print(options, await api.workspace.killAll.mutate(), "Killed every token.");
  const result = await api.tokens.kill.mutate({ id: await findTokenId(api, named) });
  print(options, result, `Killed ${result.id}.`);
}

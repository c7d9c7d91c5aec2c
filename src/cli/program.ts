import { Command } from "commander";
import { version } from "../../package.json";
import { addDoctorCommand } from "./commands/doctor";
import { addKeysCommand } from "./commands/keys";
import { addKillCommand } from "./commands/kill";
import { addLogsCommand } from "./commands/logs";
import { addRotateCommand } from "./commands/rotate-master-key";
import { addRunCommand } from "./commands/run";
import { addTokensCommand } from "./commands/tokens";
import { addUsageCommand } from "./commands/usage";
import { note } from "./terminal/print";

const HELP = `
To begin:
  boltvault serve                     in one terminal
  boltvault keys add openai           in another
  boltvault run --budget 5 -- codex

A server on this machine is found by itself. For another, set BOLTVAULT_URL, and
ADMIN_KEY to its admin key or a bva_ management key. No secret is taken as an argument.`;

export const program = new Command()
  .name("boltvault")
  .description("An API key firewall for AI agents.")
  .version(version)
  .enablePositionalOptions()
  .showHelpAfterError("Add --help to see what it takes.")
  // The value of an unknown option, such as --secret=…, is not repeated.
  .configureOutput({
    outputError: (text) => note(text.replace(/(unknown option '[^=']*)=.*'/s, "$1'").trimEnd()),
  })
  .addHelpText("after", HELP);

addRunCommand(program);
addKeysCommand(program);
addTokensCommand(program);
addKillCommand(program);
addUsageCommand(program);
addLogsCommand(program);
addDoctorCommand(program);
addRotateCommand(program);
addClientOptions(program);

program
  .command("serve")
  .summary("run the gateway and the dashboard")
  .description("run the gateway and the dashboard; settings come from the environment, .env.local and .env")
  .option("--dev", "serve the dashboard from source")
  .action(async (options) => (await import("./serve")).serve(options));

program
  .command("migrate")
  .description("bring the database of DATABASE_URL up to date; `serve` does this by itself")
  .action(async () => (await import("./migrate")).migrate());

/** These may stand before or after any command's name. They are not global, or `run` would take its command's. */
function addClientOptions(command: Command): void {
  command
    .option("--url <url>", "the server's address (default: BOLTVAULT_URL, or the local server)")
    .option("--json", "print JSON")
    .hook("preSubcommand", (parent, child) => {
      for (const name of ["url", "json"]) child.setOptionValue(name, parent.getOptionValue(name));
    });
  for (const child of command.commands) addClientOptions(child);
}

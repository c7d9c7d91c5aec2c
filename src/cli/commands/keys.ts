import { Argument, type Command, Option } from "commander";
import { formatCount } from "../../format";
import { PROVIDER_IDS, PROVIDERS, type ProviderId } from "../../providers/table";
import { connect } from "../client/connect";
import { allKeys, findKeyId } from "../client/find";
import type { ClientOptions } from "../client/locate";
import { Failure } from "../failure";
import { print } from "../terminal/print";
import { readInput, readSecretInput } from "../terminal/read-input";
import { table } from "../terminal/table";
import { parseList } from "./parse";

interface AddOptions extends ClientOptions {
  label?: string;
  baseUrl?: string;
  models?: string[];
  wire?: "chat" | "responses";
}

export function addKeysCommand(program: Command): void {
  const keys = program
    .command("keys")
    .description("list, add, import, test and kill the vault's provider keys");
  keys.command("list", { isDefault: true }).description("list the keys (the default)").action(list);
  keys
    .command("add")
    .description("add a key, whose secret comes from a prompt or standard input")
    .addArgument(new Argument("<provider>").choices(PROVIDER_IDS))
    .option("--label <text>", "its name in lists (default: the provider's)")
    .option("--base-url <url>", "what the provider's own SDK would take")
    .option("--models <list>", "model names to route to this key", parseList)
    .addOption(new Option("--wire <wire>", "force one of OpenAI's wires").choices(["chat", "responses"]))
    .addHelpText(
      "after",
      "\nExamples:\n  boltvault keys add openai\n  boltvault keys add vertex < service-account.json",
    )
    .action(add);
  keys
    .command("import")
    .description("add the provider keys of a .env file")
    .argument("[file]", "a path, or - for standard input", ".env")
    .option("--dry-run", "say what would be added, and add nothing")
    .action(importFile);
  keys
    .command("test")
    .description("try keys against their providers, at no cost")
    .argument("[key]", "an id or a label (default: every active key)")
    .action(test);
  keys
    .command("kill")
    .description("end a key's requests and erase its secret, for good")
    .argument("<key>", "an id or a label")
    .action(kill);
}

const NO_KEYS =
  "The vault has no key. Add one with `boltvault keys add <provider>` or `boltvault keys import`.";

async function list(options: ClientOptions): Promise<void> {
  const items = await allKeys(connect(options));
  const text = table(items, {
    ID: (key) => key.id,
    LABEL: (key) => key.label,
    PROVIDER: (key) => key.provider,
    SECRET: (key) => key.hint,
    STATUS: (key) => key.status,
    "BASE URL": (key) => key.baseUrl,
  });
  print(options, { items }, items.length > 0 ? text : NO_KEYS);
}

async function add(provider: ProviderId, options: AddOptions): Promise<void> {
  const api = connect(options);
  // Nobody should fetch a secret only to learn that the server is down.
  if (process.stdin.isTTY) await api.workspace.get.query();
  const { name } = PROVIDERS[provider];
  const { label = name, baseUrl, models, wire } = options;
  const secret = await readSecretInput(`${name} key (hidden): `);
  const key = await api.keys.create.mutate({ provider, label, secret, baseUrl, models, wire });
  print(options, key, `Added ${key.label} (${key.hint}). Try it with \`boltvault keys test ${key.id}\`.`);
}

async function importFile(file: string, options: ClientOptions & { dryRun?: true }): Promise<void> {
  const api = connect(options);
  const { dryRun } = options;
  const { items } = await api.keys.import.mutate({
    base64: (await readInput(file)).toString("base64"),
    dryRun,
  });
  const text = table(items, {
    VARIABLE: (item) => item.variable,
    PROVIDER: (item) => item.provider ?? "",
    SECRET: (item) => item.hint ?? "",
    "BASE URL": (item) => item.baseUrl ?? "",
    RESULT: ({ skipped }) => (skipped ? `Skipped. ${skipped}` : dryRun ? "Would be added" : "Added"),
  });
  const added = dryRun ? 0 : items.filter(({ skipped }) => !skipped).length;
  const advice = `\n\nAdded ${formatCount(added, "key")}. Delete the lines from the file, or an agent can read them there.`;
  print(options, { items }, added > 0 && file !== "-" ? text + advice : text);
}

async function test(named: string | undefined, options: ClientOptions): Promise<void> {
  const api = connect(options);
  const keys =
    named === undefined
      ? (await allKeys(api)).filter(({ status }) => status === "active")
      : [await api.keys.get.query({ id: await findKeyId(api, named) })];
  if (keys.length === 0) throw new Failure("The vault has no active key. Add one with `boltvault keys add`.");
  const items = await Promise.all(
    keys.map(async ({ id, label }) => ({ id, label, ...(await api.keys.test.mutate({ id })) })),
  );
  const text = table(items, {
    ID: (item) => item.id,
    LABEL: (item) => item.label,
    RESULT: (item) => (item.ok ? "ok" : "failed"),
    DETAIL: (item) => item.message,
  });
  print(options, { items }, text);
  if (items.some(({ ok }) => !ok)) process.exitCode = 1;
}

async function kill(named: string, options: ClientOptions): Promise<void> {
  const api = connect(options);
  const result = await api.keys.kill.mutate({ id: await findKeyId(api, named) });
  print(options, result, `Killed ${result.id} and erased its secret. It is still valid at its provider.`);
}

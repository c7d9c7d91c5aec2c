import { readFileSync } from "node:fs";
import { homedir } from "node:os";
import { join, parse } from "node:path";
import type { Environment } from "../../runtime/settings";

export interface Launch {
  command: string;
  args: string[];
  env: Environment;
  /** What was decided for the user. */
  remark?: string;
}

/** Codex's own default is often newer than the price catalogue, and a budget refuses a model with no price. */
const PRICED_CODEX_MODEL = "gpt-5.5";

const REGISTRY_IDS = new Map([
  ["codex", "codex"],
  ["claude", "claude-code"],
  ["gemini", "gemini-cli"],
]);

/** The registry's entry for a program, under which its spend is then measured. */
export function agentIdOf(command: string): string | undefined {
  return REGISTRY_IDS.get(parse(command).name);
}

/** Adjusts a launch for the agents that need more than the usual variables. `models` are the token's. */
export function fitToAgent(launch: Launch, models: string[]): Launch {
  const { name } = parse(launch.command);
  if (name === "codex") return fitToCodex(launch, models);
  if (name !== "claude") return launch;
  // Claude Code asks before it uses each new ANTHROPIC_API_KEY, and takes a bearer token as it is.
  const { ANTHROPIC_API_KEY, ...env } = launch.env;
  return { ...launch, env: { ...env, ANTHROPIC_AUTH_TOKEN: ANTHROPIC_API_KEY } };
}

/** Codex ignores OPENAI_BASE_URL, so it is given a provider in `-c` settings. No file is changed. */
function fitToCodex(launch: Launch, models: string[]): Launch {
  const { settings, rest } = takeSettings(launch.args);
  const model = namesModel(settings, rest, launch.env)
    ? undefined
    : (models.find((name) => !name.includes("*")) ?? PRICED_CODEX_MODEL);
  const ours = Object.entries({
    model_provider: "boltvault",
    "model_providers.boltvault.name": "Boltvault",
    "model_providers.boltvault.base_url": launch.env.OPENAI_BASE_URL,
    "model_providers.boltvault.wire_api": "responses",
    "model_providers.boltvault.env_key": "BOLTVAULT_TOKEN",
    // A hosted search can pass a budget, and another vendor's model refuses the request that offers it.
    web_search: "disabled",
    model,
  }).flatMap(([key, value]) => (value ? [`${key}=${JSON.stringify(value)}`] : []));
  return {
    ...launch,
    args: [...[...ours, ...settings].flatMap((setting) => ["-c", setting]), ...rest],
    remark: model && `Codex names no model, so it gets ${model}. Its -m flag picks another.`,
  };
}

/** A `-c` after a subcommand can make Codex drop those before it, so the user's join ours at the front. */
function takeSettings(args: string[]): { settings: string[]; rest: string[] } {
  const settings: string[] = [];
  const rest: string[] = [];
  const queue = [...args];
  for (let arg = queue.shift(); arg !== undefined; arg = queue.shift()) {
    if (arg === "--") return { settings, rest: [...rest, arg, ...queue] };
    const joined = /^(?:-c=?|--config=)(.+=.*)$/s.exec(arg)?.[1];
    if (joined) settings.push(joined);
    else if (/^(-c|--config)$/.test(arg) && queue[0]?.includes("=")) settings.push(...queue.splice(0, 1));
    else rest.push(arg);
  }
  return { settings, rest };
}

function namesModel(settings: string[], args: string[], env: Environment): boolean {
  const files = [env.CODEX_HOME || join(homedir(), ".codex"), ".codex"].map((folder) => {
    try {
      return readFileSync(join(folder, "config.toml"), "utf8");
    } catch {
      return "";
    }
  });
  return (
    args.some((arg) => /^(-[mp]|--(model|profile)(=|$))/.test(arg)) ||
    [...settings, ...files].some((text) => /^\s*(model|profile)\s*=/m.test(text))
  );
}

import { statSync } from "node:fs";
import type { Command } from "commander";
import { formatCount } from "../../format";
import { secretsFile } from "../../runtime/secrets";
import { readSettings } from "../../runtime/settings";
import { type Api, apiOf, errorMessage, fetchJson } from "../client/connect";
import { allKeys } from "../client/find";
import { type ClientOptions, isLoopback, locate, namedAddress, serverEnvironment } from "../client/locate";
import { messageOf } from "../failure";
import { print } from "../terminal/print";
import { columns } from "../terminal/table";

interface Finding {
  check: string;
  status: "ok" | "warning" | "problem";
  message: string;
}

const finding =
  (status: Finding["status"]) =>
  (check: string, message: string): Finding => ({ check, status, message });
const ok = finding("ok");
const warning = finding("warning");
const problem = finding("problem");

export function addDoctorCommand(program: Command): void {
  program
    .command("doctor")
    .description("check the settings, the server, its stores and the keys, and name each fix")
    .action(doctor);
}

async function doctor(options: ClientOptions): Promise<void> {
  const items: Finding[] = [];
  const examine = async (
    check: string,
    findings: AsyncIterable<Finding> | Iterable<Finding>,
  ): Promise<void> => {
    try {
      for await (const found of findings) items.push(found);
    } catch (error) {
      items.push(
        ...messageOf(error)
          .split("\n")
          .map((line) => problem(check, line)),
      );
    }
  };
  await examine("settings", checkSettings(options));
  await examine("server", checkServer(options));

  const healthy = items.every(({ status }) => status !== "problem");
  print(
    options,
    { ok: healthy, items },
    columns(items.map(({ status, check, message }) => [status, check, message])),
  );
  if (!healthy) process.exitCode = 1;
}

function* checkSettings(options: ClientOptions): Generator<Finding> {
  const environment = serverEnvironment();
  const named = namedAddress(options, environment);
  // A server elsewhere has settings of its own, and reports on them when it is asked whether it is ready.
  if (named && !isLoopback(named)) return;
  const { database, redis, dataDir } = readSettings(environment);
  const stores = `${database ? "Postgres" : `the embedded database in ${dataDir}`}, with the ledger in ${redis ? "Redis" : "the process"}`;
  yield ok("settings", `They choose ${stores}.`);
  if (database && !redis)
    yield warning("settings", "No Redis is set. Run one instance alone, or set REDIS_URL.");
  if (database || process.platform === "win32") return;
  for (const path of [dataDir, secretsFile(dataDir)]) {
    if (!((statSync(path, { throwIfNoEntry: false })?.mode ?? 0) & 0o077)) continue;
    yield (path === dataDir ? warning : problem)(
      "files",
      `Other users can open ${path}. Run \`chmod go-rwx\` on it.`,
    );
  }
}

/** Each check needs those before it to have passed. */
async function* checkServer(options: ClientOptions): AsyncGenerator<Finding> {
  const target = locate(options);
  const ready = new URL("/api/ready", target.origin);
  const { status, body } = await fetchJson(ready);
  yield ok("server", `It answers at ${target.origin}.`);
  if (ready.protocol === "http:" && !isLoopback(ready))
    yield warning("server", "Keys and tokens travel to it unencrypted. Put it behind https.");
  if (status !== 200) return yield problem("stores", errorMessage(body, status));
  yield ok("stores", "The database and the ledger answer, and the master key opens the vault.");

  const api = apiOf(target);
  const { remaining } = await api.rotation.get.query();
  yield ok("access", `It accepts ${target.keySource}.`);
  if (remaining > 0)
    yield warning(
      "rotation",
      `An older master key seals ${formatCount(remaining, "row")}. Run \`boltvault rotate-master-key\`.`,
    );
  yield* await checkKeys(api);
  for (const { provider, model } of (await api.prices.unpriced.query()).items)
    yield warning(
      "prices",
      `${provider}:${model} was refused for want of a price. Set one on the Prices page.`,
    );
}

async function checkKeys(api: Api): Promise<Finding[]> {
  const keys = (await allKeys(api)).filter(({ status }) => status === "active");
  if (keys.length === 0)
    return [problem("keys", "The vault has no active key. Add one with `boltvault keys add <provider>`.")];
  return Promise.all(
    keys.map(async ({ id, label }) => {
      const result = await api.keys.test
        .mutate({ id })
        .catch((error) => ({ ok: false, message: messageOf(error) }));
      return (result.ok ? ok : problem)("keys", `${label}: ${result.message}`);
    }),
  );
}

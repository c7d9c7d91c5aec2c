import { execFile, spawn } from "node:child_process";
import { once } from "node:events";
import { chownSync, existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, statSync } from "node:fs";
import { createServer } from "node:net";
import { tmpdir } from "node:os";
import { delimiter, join } from "node:path";
import { promisify } from "node:util";
import { Redis } from "ioredis";
import pg from "pg";
import { cachedFolder } from "./cached-folder.ts";

// Real servers, started for a test on free ports of loopback.

const run = promisify(execFile);

const DEBIAN_POSTGRES = "/usr/lib/postgresql";
const folders = [
  ...(existsSync(DEBIAN_POSTGRES)
    ? readdirSync(DEBIAN_POSTGRES).map((version) => join(DEBIAN_POSTGRES, version, "bin"))
    : []),
  ...(process.env.PATH ?? "").split(delimiter),
];
const folderOf = (program) => folders.find((folder) => existsSync(join(folder, program)));

export const hasRedis = folderOf("redis-server") !== undefined;
export const hasPostgres = folderOf("initdb") !== undefined;

export async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}

/** A server that can be stopped and started again on the same port and folder. */
function service(program, args, ready, stopSignal, options) {
  let child;
  let log = "";
  const start = () =>
    new Promise((resolve, reject) => {
      let output = "";
      child = spawn(program, args, { env: { LC_ALL: "C" }, ...options });
      for (const stream of [child.stdout, child.stderr]) {
        stream.on("data", (chunk) => {
          log += chunk;
          output = (output + chunk).slice(-4000);
          if (ready.test(output)) resolve();
        });
      }
      child.on("error", reject).on("exit", () => reject(new Error(`${program} exited:\n${output}`)));
    });
  const stop = async () => {
    if (child.exitCode !== null || child.signalCode !== null) return;
    child.kill("SIGCONT");
    child.kill(stopSignal);
    await once(child, "exit");
  };
  const close = async () => {
    await stop();
    rmSync(options.cwd, { recursive: true, force: true });
  };
  return { start, stop, close, output: () => log, signal: (name) => child.kill(name) };
}

export async function startRedis() {
  const port = await freePort();
  // It saves when it is stopped, and at no other time.
  const args = ["--port", String(port), "--bind", "127.0.0.1", "--save", "86400 1"];
  const cwd = mkdtempSync(join(tmpdir(), "boltvault-redis-"));
  const server = service(join(folderOf("redis-server"), "redis-server"), args, /Ready to accept/, "SIGTERM", {
    cwd,
  });
  await server.start();
  const url = `redis://127.0.0.1:${port}`;
  const client = new Redis(url, { retryStrategy: () => 50, maxRetriesPerRequest: 200 }).on("error", () => {});
  return {
    ...server,
    url,
    client,
    /** Commands run so far, those inside scripts included, by name. */
    async commandCounts() {
      const lines = [...(await client.info("commandstats")).matchAll(/cmdstat_(\S+?):calls=(\d+)/g)];
      return Object.fromEntries(
        lines
          .filter(([, name]) => !/^(info|config)/.test(name))
          .map(([, name, calls]) => [name, Number(calls)]),
      );
    },
    resetCounts: () => client.config("RESETSTAT"),
    async close() {
      client.disconnect();
      await server.close();
    },
  };
}

/** A folder of its own for one of Postgres's programs, and the account that owns it. */
function postgresHome() {
  const cwd = mkdtempSync(join(tmpdir(), "boltvault-postgres-"));
  const user = unprivilegedUser();
  if (user) chownSync(cwd, user.uid, user.gid);
  return { cwd, ...user };
}

function initdb(flags, home) {
  const args = ["-D", "data", "-U", "postgres", "-A", "trust", "-E", "UTF8", "--no-sync", ...flags];
  return run(join(folderOf("initdb"), "initdb"), args, { ...home, env: { LC_ALL: "C" } });
}

/** `initdb` takes a second, and a copy of its result a tenth of that. */
async function copyEmptyCluster(home) {
  const build = statSync(join(folderOf("initdb"), "initdb")).mtimeMs;
  const template = await cachedFolder(`postgres-${build}`, async (draft) => {
    const first = postgresHome();
    await initdb(["--wal-segsize=1"], first);
    await run("cp", ["-R", join(first.cwd, "data"), draft]);
    rmSync(first.cwd, { recursive: true });
  });
  await run("cp", ["-R", join(template, "data"), home.cwd]);
  if (home.uid) await run("chown", ["-R", `${home.uid}:${home.gid}`, home.cwd]);
}

/** A `durable` one has Postgres's own defaults, as a benchmark needs. */
export async function startPostgres({ durable = false } = {}) {
  const bin = folderOf("initdb");
  const options = postgresHome();
  await (durable ? initdb([], options) : copyEmptyCluster(options));
  const port = await freePort();
  const args = ["-D", "data", "-p", String(port), "-h", "127.0.0.1", "-k", "", "-c", `fsync=${durable}`];
  const server = service(join(bin, "postgres"), args, /ready to accept connections/, "SIGINT", options);
  await server.start();

  const urlOf = (database) => `postgres://postgres:unused@127.0.0.1:${port}/${database}`;
  const query = async (text, url = urlOf("postgres")) => {
    const client = new pg.Client(url);
    await client.connect();
    return (await client.query(text).finally(() => client.end())).rows;
  };
  let databases = 0;
  const newDatabase = async () => {
    const name = `test_${++databases}`;
    await query(`create database ${name}`);
    return urlOf(name);
  };
  return { ...server, bin, port, url: urlOf("postgres"), query, newDatabase };
}

/** Postgres refuses to run as root. */
function unprivilegedUser() {
  if (process.getuid?.() !== 0) return undefined;
  const [, uid, gid] = /^nobody:[^:]*:(\d+):(\d+)/m.exec(readFileSync("/etc/passwd", "utf8"));
  return { uid: Number(uid), gid: Number(gid) };
}

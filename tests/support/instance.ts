import { spawn } from "node:child_process";
import { once } from "node:events";
import { cpSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { inject } from "vitest";
import { adminClient } from "./admin";

export const root = join(import.meta.dirname, "../..");

const LONGEST_OUTPUT = 8 * 1024 * 1024;

/** Optimising PGlite's WebAssembly costs a short-lived server more than it saves. The benchmarks go without this. */
const NODE_FLAGS = process.env.VITEST ? ["--liftoff-only"] : [];

export const scratchFolder = () => mkdtempSync(join(tmpdir(), "boltvault-test-"));

/** Starts a process with none of the surrounding environment, and waits until its output matches `ready`. */
export async function launch(args, env, ready, cwd) {
  const child = spawn(process.execPath, args, { cwd, env: { PATH: process.env.PATH, ...env } });
  const exited = once(child, "close");
  let output = "";
  let found;
  const match = await new Promise((resolve, reject) => {
    const read = (chunk) => {
      // Under a benchmark the request lines run to hundreds of megabytes.
      output = (output.length < LONGEST_OUTPUT ? output : "") + chunk;
      found ??= ready.exec(output);
      if (found) resolve(found);
    };
    child.stdout.on("data", read);
    child.stderr.on("data", read);
    exited.then(([code]) => reject(new Error(`Exited with ${code}:\n${output}`)));
  });
  const stop = async (signal = "SIGTERM") => {
    child.kill(signal);
    return (await exited)[0];
  };
  return { match, pid: child.pid, output: () => output, stop };
}

/** The built server, as `npm start` runs it. A `DATA_DIR` that is passed in outlives it. */
export async function startInstance(env = {}, cwd = undefined) {
  const home = scratchFolder();
  const dataDir = env.DATA_DIR ?? join(home, "data");
  if (!env.DATA_DIR && !env.DATABASE_URL)
    cpSync(inject("emptyDatabase"), join(dataDir, "postgres"), { recursive: true });
  const { match, stop, ...process } = await launch(
    [...NODE_FLAGS, join(root, "dist/boltvault.js"), "serve"],
    { HOME: home, PORT: "0", DATA_DIR: dataDir, ALLOW_PRIVATE_UPSTREAMS: "true", PRICES_URL: "off", ...env },
    /running at (\S+)[\s\S]*Sign in +(\S+)[\s\S]*Base URL/,
    cwd ?? home,
  );
  const [, url, signInLink] = match;
  const adminKey =
    env.ADMIN_KEY ?? /ADMIN_KEY=(\w+)/.exec(readFileSync(join(dataDir, "secrets.env"), "utf8"))[1];
  return {
    ...process,
    ...adminClient(url, adminKey),
    url,
    signInLink,
    adminKey,
    dataDir,
    async stop(signal) {
      const code = await stop(signal);
      rmSync(home, { recursive: true, force: true });
      return code;
    },
  };
}

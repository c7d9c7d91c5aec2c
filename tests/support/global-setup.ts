import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { PGlite } from "@electric-sql/pglite";
import { chromiumPath } from "./browser";
import { cachedFolder } from "./cached-folder";
import { hasRecordings } from "./recordings";
import { hasPostgres, hasRedis } from "./services";

const modules = join(import.meta.dirname, "../../node_modules");

const NEEDS = [
  [chromiumPath, "Chromium", "install it (Debian: apt-get install chromium), or set CHROMIUM_PATH"],
  [hasRedis, "Redis", "put redis-server on the PATH (Debian: apt-get install redis-server)"],
  [hasPostgres, "Postgres", "put initdb and postgres on the PATH (Debian: apt-get install postgresql)"],
  [hasRecordings, "recordings", "set BOLTVAULT_TEST_DATA as docs/testing.md describes"],
];

export default async function setup(project) {
  const absent = NEEDS.filter(([found]) => !found);
  const missing = absent.map(([, what, how]) => `Suites that need ${what} cannot run: ${how}.`);
  const maySkip = process.env.BOLTVAULT_TEST_SKIP;
  if (maySkip && absent.some(([, what]) => what !== maySkip)) throw new Error(missing.join("\n"));
  project.provide("emptyDatabase", await emptyDatabase());
  return () => {
    for (const line of missing) console.warn(line);
  };
}

/** Creating a PGlite folder takes seconds, so instances start from a copy of one. */
async function emptyDatabase() {
  const { version } = JSON.parse(await readFile(join(modules, "@electric-sql/pglite/package.json"), "utf8"));
  return cachedFolder(`pglite-${version}`, async (draft) => (await PGlite.create(draft)).close());
}

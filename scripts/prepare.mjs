// Brings a checkout up to date. It imports no package at the top, because none may be installed yet.
import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { relocate } from "./relocate.mjs";

export const root = join(import.meta.dirname, "..");

const BUILD_INPUTS = [
  "src",
  "public",
  "package.json",
  "package-lock.json",
  "next.config.mjs",
  "postcss.config.mjs",
  "scripts/relocate.mjs",
];

/** Runs a command in a folder of the project, and exits with it if it fails. */
export function run(command, args, folder = ".", env = process.env) {
  const { status } = spawnSync(command, args, {
    cwd: join(root, folder),
    stdio: "inherit",
    shell: process.platform === "win32" && command === "npm",
    env: { ...env, NEXT_TELEMETRY_DISABLED: "1" },
  });
  if (status !== 0) process.exit(status ?? 1);
}

export function runBin(path, args, env = process.env) {
  run(process.execPath, [join(root, "node_modules", path), ...args], ".", env);
}

/** Installs the package in `folder` if its lock file has changed. */
export async function install(folder = ".") {
  const lockFile = join(folder, "package-lock.json");
  await unlessCurrent(`${folder}/node_modules/.installed`, [lockFile], () => {
    // npm's own record is newer than the lock file when someone has just run `npm install` themselves.
    const changedAt = (path) => statSync(join(root, path), { throwIfNoEntry: false })?.mtimeMs ?? 0;
    // An install without the development packages cannot build.
    const complete = folder !== "." || existsSync(join(root, "node_modules/esbuild"));
    if (complete && changedAt(`${folder}/node_modules/.package-lock.json`) >= changedAt(lockFile)) return;
    console.log(folder === "." ? "Installing packages…" : `Installing packages for ${folder}…`);
    // An npm command that led here passes its own flags down, such as --global or --dry-run.
    run("npm", ["ci", "--include=dev", "--no-audit", "--no-fund", "--no-global", "--no-dry-run"], folder);
  });
}

export async function build() {
  if (!existsSync(join(root, ".next/BUILD_ID"))) rmSync(join(root, "dist"), { recursive: true, force: true });
  await unlessCurrent("dist/.built", BUILD_INPUTS, async () => {
    console.log("Building…");
    rmSync(join(root, "dist"), { recursive: true, force: true });
    runBin("next/dist/bin/next", ["build"], withoutPublicSettings());
    relocate(root);
    const esbuild = await import("esbuild");
    await esbuild.build({
      absWorkingDir: root,
      entryPoints: { boltvault: "src/cli/main.ts" },
      outdir: "dist",
      bundle: true,
      splitting: true,
      format: "esm",
      platform: "node",
      target: "node20",
      packages: "external",
      sourcemap: true,
    });
  });
}

/** Next.js would freeze `NEXT_PUBLIC_` values, from here or from .env, into a build that others may run. */
function withoutPublicSettings() {
  const kept = Object.entries(process.env).filter(([name]) => !name.startsWith("NEXT_PUBLIC_"));
  return { ...Object.fromEntries(kept), __NEXT_PROCESSED_ENV: "true" };
}

async function unlessCurrent(stampFile, inputs, work) {
  const stamp = join(root, stampFile);
  const hash = createHash("sha256");
  for (const input of inputs) digest(hash, input);
  const current = hash.digest("hex");
  if (existsSync(stamp) && readFileSync(stamp, "utf8") === current) return;
  await work();
  writeFileSync(stamp, current);
}

function digest(hash, path) {
  const full = join(root, path);
  const stats = statSync(full, { throwIfNoEntry: false });
  if (stats?.isDirectory()) for (const name of readdirSync(full).sort()) digest(hash, `${path}/${name}`);
  else if (stats) hash.update(path).update(readFileSync(full));
}

import { spawn } from "node:child_process";
import { once } from "node:events";
import { rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished } from "vitest";
import { root, scratchFolder } from "../support/instance";

export const BIN = join(root, "dist/boltvault.js");

/** Starts the built command in a folder and a process group of its own, knowing only the instance's data folder. */
export function start({ dataDir }, args, { env = {}, input = "", files = {} } = {}) {
  const cwd = scratchFolder();
  for (const [name, content] of Object.entries(files)) writeFileSync(join(cwd, name), content);
  const child = spawn(process.execPath, [BIN, ...args], {
    cwd,
    env: { PATH: process.env.PATH, HOME: cwd, DATA_DIR: dataDir, ...env },
    detached: true,
  });
  child.stdin.on("error", () => {}).end(input);
  const output = { stdout: "", stderr: "" };
  for (const stream of ["stdout", "stderr"]) child[stream].on("data", (chunk) => (output[stream] += chunk));
  const ended = once(child, "close").then(([code]) => ({ code, ...output }));
  onTestFinished(() => {
    if (child.exitCode === null && child.signalCode === null) process.kill(-child.pid, "SIGKILL");
    rmSync(cwd, { recursive: true, force: true });
  });
  const says = (text) =>
    expect.poll(() => output.stdout + output.stderr, { timeout: 30_000 }).toContain(text);
  return { pid: child.pid, output, ended, says };
}

export const boltvault = (...given) => start(...given).ended;

export async function json(instance, args, options) {
  const { code, stdout, stderr } = await boltvault(instance, [...args, "--json"], options);
  expect(code, stderr).toBe(0);
  return JSON.parse(stdout);
}

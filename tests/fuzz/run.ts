/** Watches the fuzzing process from outside, which is the one place from which a synchronous hang can be ended. */

import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { hasRecordings } from "../support/recordings";

const TARGETS = ["requests", "answers", "names", "http"];
const HEAP_MB = 512;
const HANG_MS = 20_000;
const SETUP_MS = 120_000;

const [target = "", ...numbers] = process.argv.slice(2);
const [seconds = Number.NaN, firstSeed = 1] = numbers.map(Number);
if (!TARGETS.includes(target) || !(seconds >= 0) || !Number.isInteger(firstSeed)) {
  console.error(`Usage: npm run fuzz -- <${TARGETS.join("|")}> <seconds> [seed]`);
  process.exit(2);
}
if (!hasRecordings) {
  console.error(
    "The fuzzer starts from the recordings. Set BOLTVAULT_TEST_DATA as docs/testing.md describes.",
  );
  process.exit(2);
}

const scratch = mkdtempSync(join(tmpdir(), "boltvault-fuzz-"));
const child = spawn(
  process.execPath,
  [
    `--max-old-space-size=${HEAP_MB}`,
    "--import=tsx",
    join(import.meta.dirname, "loop.ts"),
    ...[target, seconds, firstSeed].map(String),
  ],
  // In a group of its own, so that an instance that it has started ends with it.
  {
    stdio: ["ignore", "inherit", "inherit", "pipe"],
    detached: true,
    env: { ...process.env, TMPDIR: scratch },
  },
);

function stop(): void {
  try {
    process.kill(-child.pid, "SIGKILL");
  } catch {
    // The group has ended by itself.
  }
}

let current = "";
let watchdog = setTimeout(stop, SETUP_MS);
createInterface(child.stdio[3]).on("line", (seed) => {
  current = seed;
  clearTimeout(watchdog);
  watchdog = setTimeout(stop, seed ? HANG_MS : SETUP_MS);
});
process.on("SIGINT", stop).on("SIGTERM", stop);

const [code] = await once(child, "exit");
clearTimeout(watchdog);
stop();
rmSync(scratch, { recursive: true, force: true, maxRetries: 3 });
if (code !== 0 && current)
  console.error(`An input hung or ended the process. Replay: npm run fuzz -- ${target} 0 ${current}`);
process.exit(code ?? 1);

/** Runs one input for each seed, counting up, and tells `run.ts` of each before it begins. */

import { writeSync } from "node:fs";
import { inspect } from "node:util";
import { Refusal } from "../../src/errors";
import { Random } from "./random";

/** Makes an input, which `run` then feeds to the product. */
export type Case = (random: Random) => { input: unknown; run(): unknown };

export interface FuzzTarget {
  cases: Record<string, Case>;
  /** Checks what must hold after all of the inputs. */
  finish?(): Promise<void>;
}

/** Of processor time, so that a busy machine makes no finding. Linear work on the longest input takes far less. */
const SLOW_MS = 1500;

const [name, seconds, firstSeed] = process.argv.slice(2);
const { cases, finish }: FuzzTarget = await import(`./targets/${name}.ts`);
const counts: Record<string, { inputs: number; refused: number }> = {};
const findings = new Set<string>();

function report(kind: string, seed: number, fault: unknown): void {
  const text = inspect(fault).split("\n").slice(0, 5);
  const place = `${kind} ${text.find((line) => line.includes("/src/")) ?? text[0]?.slice(0, 80)}`;
  if (findings.has(place)) return;
  findings.add(place);
  const lines = text.map((line) => line.slice(0, 300)).join("\n");
  console.error(`${kind}: ${lines}\nReplay: npm run fuzz -- ${name} 0 ${seed}\n`);
}

/** With each long run of one piece written once. */
function shown(input: unknown): string {
  return inspect(input, { depth: 6, maxStringLength: 300_000 })
    .replace(/(.{1,40}?)\1{30,}/g, (run, piece) => `«${piece}» × ${run.length / piece.length} `)
    .slice(0, 20_000);
}

const until = Date.now() + Number(seconds) * 1000;
let seed = Number(firstSeed);
do {
  writeSync(3, `${seed}\n`);
  const random = new Random(seed);
  const [kind, make] = random.pick(Object.entries(cases));
  const { input, run } = make(random);
  if (Number(seconds) === 0) console.log(kind, shown(input));
  counts[kind] ??= { inputs: 0, refused: 0 };
  counts[kind].inputs++;
  const before = process.cpuUsage();
  try {
    await run();
  } catch (error) {
    if (error instanceof Refusal && error.status !== 500) counts[kind].refused++;
    else report(kind, seed, error);
  }
  const ms = Math.round(process.cpuUsage(before).user / 1000);
  if (ms > SLOW_MS) report(kind, seed, `slow: ${ms} ms`);
  seed++;
} while (Date.now() < until);

writeSync(3, "\n");
console.table(counts);
console.log(`${name}: ${seed - Number(firstSeed)} inputs in ${seconds} s, ${findings.size} findings`);
await finish?.();
process.exit(findings.size > 0 ? 1 : 0);

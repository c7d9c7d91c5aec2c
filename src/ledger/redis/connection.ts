import { Refusal } from "../../errors";

export type Command = [name: string, ...args: (string | number)[]];

/** Either Redis client, reduced to what the ledger needs. */
export interface RedisConnection {
  /** Whether commands run in the order in which they are sent. */
  keepsOrder: boolean;
  /** Rejects with `store_unavailable`. A command that failed may still have run. */
  send(command: Command): Promise<unknown>;
  close(): Promise<void>;
}

/** A request makes at most two calls before it is refused, and must hear within five seconds. */
export const REDIS_TIMEOUT_MS = 2000;

/** Both clients quote a command's arguments in their errors, so the reason alone is kept. */
export function unreachable(error: unknown): never {
  const reason = error instanceof Error ? error.message.replace(/,? command was: .*/s, "") : "unknown";
  const cause = new Error(`Redis: ${reason}`);
  const problem = "The ledger cannot be reached, so limits cannot be checked. Try again shortly.";
  throw new Refusal("store_unavailable", problem, { retryAfterSeconds: 2, cause });
}

export interface Script {
  sha: string;
  text: string;
}

const sent = new WeakMap<RedisConnection, Set<Script>>();

/** Runs a script by its hash. Its text goes the first time, so that the call keeps its place, and after a restart. */
export async function runScript(
  redis: RedisConnection,
  script: Script,
  keys: string[],
  args: (string | number)[],
): Promise<unknown> {
  const known = sent.get(redis) ?? new Set();
  try {
    const name: Command = known.has(script) ? ["EVALSHA", script.sha] : ["EVAL", script.text];
    if (!known.has(script)) sent.set(redis, known.add(script));
    return await redis.send([...name, keys.length, ...keys, ...args]);
  } catch (error) {
    if (!(error instanceof Refusal && String(error.cause).includes("NOSCRIPT"))) throw error;
    return redis.send(["EVAL", script.text, keys.length, ...keys, ...args]);
  }
}

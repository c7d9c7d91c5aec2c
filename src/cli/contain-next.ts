import { AsyncLocalStorage } from "node:async_hooks";
import crypto from "node:crypto";
import type { ServerResponse } from "node:http";

/** Work that Next.js does after a reply has ended needs its contexts for a moment longer. */
const QUIET_AFTER_MS = 500;

/**
 * Before Node 24, an AsyncLocalStorage that has been used slows every promise of the process, the gateway's too.
 * This switches Next.js's off while it has no request; each switches itself on again when it is next used.
 * Call it before Next.js loads, and the result with each response that Next.js is given.
 */
export function quietContexts(): (response: ServerResponse) => void {
  const used = new Set<AsyncLocalStorage<unknown>>();
  class Tracked extends AsyncLocalStorage<unknown> {
    constructor() {
      super();
      used.add(this);
    }
  }
  Object.assign(globalThis, { AsyncLocalStorage: Tracked });

  let open = 0;
  const timer = setTimeout(() => {
    if (open === 0) for (const storage of used) storage.disable();
  }, QUIET_AFTER_MS).unref();
  return (response) => {
    open++;
    response.once("close", () => {
      open--;
      timer.refresh();
    });
  };
}

/**
 * As it loads, Next.js wraps the clock, the timers and the sources of randomness, to catch their use in pages
 * that it prerenders. No page here is prerendered at run time, and the wrappers slow every gateway request.
 */
export async function keepingBuiltIns<Result>(loadNext: () => Promise<Result>): Promise<Result> {
  const builtIns: [holder: object, members: object][] = [
    [globalThis, { Date, setImmediate, clearImmediate }],
    [process, { nextTick: process.nextTick }],
    [Math, { random: Math.random }],
    [crypto, { randomUUID: crypto.randomUUID }],
  ];
  const result = await loadNext();
  for (const [holder, members] of builtIns) Object.assign(holder, members);
  return result;
}

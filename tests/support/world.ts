import { setTimeout as sleep } from "node:timers/promises";
import OpenAI from "openai";
import { afterAll, beforeAll, beforeEach, inject } from "vitest";
import { adminClient, SECRET } from "./admin";
import { startInstance } from "./instance";
import { startProvider } from "./provider";
import { startRouteHandlers } from "./route-handlers";
import { startStores } from "./stores";

export const HELLO = [{ role: "user", content: "Hello" }];

/** A workspace on the run's common server, for a file that needs no settings, admin key or process of its own. */
export function useWorkspace() {
  return useWorldOn(async () => {
    const { url, adminKey } = inject("commonServers")[inject("deployment")];
    const { id } = await adminClient(url, adminKey).admin("POST", "/workspaces", { name: "My workspace" });
    return { url, ...adminClient(url, adminKey, { "x-boltvault-workspace": id }) };
  });
}

/** An instance of the file's own. */
export function useWorld(env = {}) {
  let stores;
  afterAll(() => stores?.close());
  return useWorldOn(async () => {
    if (inject("deployment") !== "vercel") return startInstance(env);
    stores = await startStores();
    return startRouteHandlers({ ...stores.hosted, ...env });
  });
}

/** Adds one simulated provider, with a key for each of the three big vendors. */
function useWorldOn(start) {
  const world = {};
  beforeAll(async () => {
    const provider = await startProvider({ secret: SECRET });
    const instance = await start();
    Object.assign(world, instance, gatewayClient(instance.url), { provider, keys: {} });
    await instance.admin("PATCH", "/workspace", { limits: { rpm: null } });
    for (const name of ["openai", "anthropic", "google"])
      world.keys[name] = await instance.addKey(name, provider);
  });
  beforeEach(() => world.provider.reset());
  afterAll(async () => {
    await world.provider?.close();
    await world.stop?.("SIGKILL");
  });
  return world;
}

export function gatewayClient(url) {
  /** `body` is sent as JSON unless it is text or bytes already. Without one, the request is a GET. */
  const call = (token, path, body, { headers, ...init } = {}) =>
    fetch(url + path, {
      method: body === undefined ? "GET" : "POST",
      headers: { authorization: `Bearer ${token.token}`, ...headers },
      body: body?.constructor === Object ? JSON.stringify(body) : body,
      ...init,
    });
  const chat = (token, fields = {}, init = {}) =>
    call(token, "/api/v1/chat/completions", { model: "gpt-4o-mini", messages: HELLO, ...fields }, init);
  const openai = (token, path = "/api/v1") =>
    new OpenAI({ baseURL: url + path, apiKey: token.token, maxRetries: 0 });

  /** Opens a stream through the SDK and waits for its first text. `ended` gives the error that ended it, if any. */
  const openStream = async (token, fields = {}) => {
    const stream = await openai(token).chat.completions.create({
      model: "gpt-4o-mini",
      messages: HELLO,
      stream: true,
      ...fields,
    });
    let ended;
    await new Promise((begun) => {
      const read = async () => {
        for await (const chunk of stream) if (chunk.choices[0]?.delta.content) begun();
      };
      ended = read().catch((error) => error);
      ended.then(begun);
    });
    return { ended, abort: () => stream.controller.abort() };
  };
  return { call, chat, openai, openStream };
}

/** "200", or a status with its code, such as "429 rate_limited". */
export async function outcome(pending) {
  const response = await pending;
  await response.arrayBuffer();
  return [response.status, response.headers.get("x-boltvault-error")].filter(Boolean).join(" ");
}

export async function errorMessage(pending) {
  return (await (await pending).json()).error.message;
}

/** Rate limits count in UTC minutes, so a test that counts must not straddle two. */
export async function awayFromMinuteEnd(secondsNeeded = 5) {
  const left = 60_000 - (Date.now() % 60_000);
  if (left < secondsNeeded * 1000) await sleep(left + 50);
}

/** A promise for a simulated answer to wait on, and the function that lets it go on. */
export function gate() {
  let open;
  const hold = new Promise((resolve) => {
    open = resolve;
  });
  return { hold, open };
}

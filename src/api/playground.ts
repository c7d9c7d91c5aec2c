import { requirePermission } from "../control/context";
import { byId } from "../control/fields";
import { playgroundHash } from "../control/tokens/playground";
import type { Caller } from "../gateway/visit";
import { readBody } from "../read-body";
import type { Runtime } from "../runtime/runtime";
import { identify } from "./identify";
import { answering, type Incoming, MAX_BODY_MEGABYTES } from "./incoming";
import { parseInput } from "./input";

/** `POST /api/playground?id=<token>`: a Chat request that passes that token's limits, and is charged to it. */
export function playground(
  incoming: Incoming,
  gateway: (runtime: Runtime, request: Request, caller: Caller) => Promise<Response>,
): Promise<Response> {
  return answering(incoming, async () => {
    const { request } = incoming;
    const context = await identify(incoming);
    requirePermission(context, "build");
    const { id } = parseInput(byId, Object.fromEntries(new URL(request.url).searchParams));
    const hash = await playgroundHash(context, id);

    const chat = new Request(new URL("/api/v1/chat/completions", request.url), {
      method: "POST",
      headers: { "user-agent": "boltvault-playground" },
      body: Buffer.from(await readBody(request, MAX_BODY_MEGABYTES)),
      signal: request.signal,
    });
    return gateway(incoming.runtime, chat, { address: incoming.address, tokenHash: hash });
  });
}

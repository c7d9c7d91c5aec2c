import { setTimeout as sleep } from "node:timers/promises";
import { Refusal } from "../errors";
import { newId } from "../ids";
import { readBody } from "../read-body";
import { asRefusal } from "../runtime/as-refusal";
import type { Runtime } from "../runtime/runtime";
import { within } from "../within";
import { authenticate, authorize } from "./authenticate";
import { CORS_HEADERS, preflight } from "./cors";
import { type Endpoint, gatewayPath, guessWire } from "./endpoint";
import { findEndpoint } from "./find-endpoint";
import { respondWithRpcError } from "./mcp/rpc-error";
import type { Policy } from "./policy";
import { PolicyCache } from "./policy-cache";
import { RefusalLog } from "./refusal-log";
import { reportUnsettled } from "./report";
import { respondWithRefusal } from "./respond";
import { Routing } from "./routing/routing";
import { serve } from "./serve";
import { recordGivingUp } from "./settle";
import type { Connection, Visit } from "./visit";
import { Watcher } from "./watcher";

const MAX_BODY_MEGABYTES = 32;

const COMMON_HEADERS = {
  ...CORS_HEADERS,
  "cache-control": "no-store",
  "x-content-type-options": "nosniff",
};

/** A function from `Request` to `Response`, with the state that an instance keeps between requests. */
export class Gateway {
  readonly routing = new Routing();
  readonly #runtime: Runtime;
  readonly #policies: PolicyCache;
  readonly #watcher: Watcher;
  readonly #refusals: RefusalLog;

  /** The runtime's one gateway, whichever bundle asks, so that one watcher and one shutdown cover every request. */
  static of(runtime: Runtime & { gateway?: Gateway }): Gateway {
    runtime.gateway ??= new Gateway(runtime);
    return runtime.gateway;
  }

  private constructor(runtime: Runtime) {
    this.#runtime = runtime;
    this.#policies = new PolicyCache(runtime);
    this.#watcher = new Watcher(runtime);
    this.#refusals = new RefusalLog(runtime);
  }

  async fetch(request: Request, connection: Connection): Promise<Response> {
    if (request.method === "OPTIONS") return preflight(request, connection.Reply);
    const visit = this.#visit(request, connection);
    const { path, url, runtime } = visit;
    let endpoint: Endpoint | undefined;
    try {
      endpoint = findEndpoint({ request, path, url }, runtime.settings.appUrl);
      const response = await serve(visit, endpoint);
      if (visit.admissions === 0) reportUnsettled(visit, endpoint, response);
      return response;
    } catch (error) {
      const refusal = asRefusal(error, runtime.log, visit.id);
      reportUnsettled(visit, endpoint, refusal);
      if (visit.attempts.length > 0) await recordGivingUp(visit, refusal);
      else this.#refusals.add(visit, refusal);
      if (path.startsWith("/mcp/")) return respondWithRpcError(visit, refusal);
      return respondWithRefusal(visit, endpoint?.wire ?? guessWire(path, request.headers), refusal);
    }
  }

  /** The current policy of a request's token, for the routes that an agent calls and the gateway does not serve. */
  async identify(request: Request, address: string | undefined): Promise<Policy> {
    const visit = this.#visit(request, { address, Reply: Response, whenClientLeaves() {} });
    const policy = await this.#policies.current((await authenticate(visit)).token);
    authorize(visit, undefined, policy);
    return policy;
  }

  openRequests(workspaceId: string): number {
    return this.#watcher.flights.filter(
      ({ policy, standing }) => !standing && policy.token.workspaceId === workspaceId,
    ).length;
  }

  /** Gives open requests some time to finish, then ends the rest. Resolves when all are settled. */
  async close(graceMs: number): Promise<void> {
    const deadline = Date.now() + graceMs;
    const refusal = new Refusal("store_unavailable", "Boltvault is shutting down. Send the request again.");
    while (this.#watcher.flights.length > 0) {
      for (const flight of this.#watcher.flights) {
        if (flight.standing || Date.now() >= deadline) flight.stop(refusal);
      }
      await sleep(25);
    }
    await within(250, this.#refusals.flush());
  }

  #visit(request: Request, connection: Connection): Visit {
    const id = newId("req");
    const url = new URL(request.url);
    let body: Promise<Uint8Array> | undefined;
    return {
      id,
      ...connection,
      caller: undefined,
      model: undefined,
      admissions: 0,
      attempts: [],
      calls: [],
      reported: false,
      request,
      url,
      path: gatewayPath(url),
      startedAt: Date.now(),
      headers: { "x-boltvault-request-id": id, ...COMMON_HEADERS },
      body() {
        body ??= readBody(request, MAX_BODY_MEGABYTES);
        return body;
      },
      forgetBody() {
        body = undefined;
      },
      runtime: this.#runtime,
      routing: this.routing,
      policies: this.#policies,
      watcher: this.#watcher,
    };
  }
}

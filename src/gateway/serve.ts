import { type ErrorCode, Refusal } from "../errors";
import { PolicyChanged } from "./admit";
import { authenticate, authorize } from "./authenticate";
import { answerBudget } from "./budget";
import type { Endpoint } from "./endpoint";
import { forward } from "./forward";
import { tokenHeaders } from "./headers";
import { LimitRefusal } from "./limit-refusal";
import { proxyMcp } from "./mcp/proxy";
import { answerModels } from "./models";
import type { Policy } from "./policy";
import { alertOnLimit } from "./raise-alerts";
import { answerStoredResponse } from "./stored-response-route";
import type { Visit } from "./visit";

const MOST_RELOADS = 5;

/** Refusals that the ledger has vouched for, or that no policy could lift. */
const CERTAIN = new Set<ErrorCode>([
  "rate_limited",
  "budget_exhausted",
  "budget_busy",
  "loop_detected",
  "store_unavailable",
]);

/**
 * Serves a request on the cached policy. Admission has the ledger confirm that policy. A refusal that comes
 * before it is confirmed here, so that a lifted limit applies at once and a killed token always hears that first.
 */
export async function serve(visit: Visit, endpoint: Endpoint): Promise<Response> {
  let policy = await authenticate(visit, endpoint.wire);
  for (let reloads = 0; reloads < MOST_RELOADS; reloads++) {
    tokenHeaders(visit, policy);
    try {
      return await answer(visit, endpoint, policy);
    } catch (error) {
      if (error instanceof LimitRefusal) alertOnLimit(visit.runtime, policy, error);
      const refused = error instanceof Refusal && !CERTAIN.has(error.code);
      if (!refused && !(error instanceof PolicyChanged)) throw error;
      const current = await visit.policies.current(policy.token);
      if (refused && current.token === policy.token && current.workspace === policy.workspace) throw error;
      policy = current;
    }
  }
  throw new Refusal("store_unavailable", "The token's limits keep changing. Try again.", {
    retryAfterSeconds: 1,
  });
}

async function answer(visit: Visit, endpoint: Endpoint, policy: Policy): Promise<Response> {
  if (endpoint.action === "mcp") return proxyMcp(visit, endpoint.server, policy);
  if (endpoint.action !== "models" && endpoint.action !== "stored" && endpoint.action !== "budget") {
    authorize(visit, endpoint.permission, policy);
    return forward(visit, endpoint, policy);
  }
  const current = await visit.policies.current(policy.token);
  tokenHeaders(visit, current);
  authorize(visit, endpoint.permission, current);
  if (endpoint.action === "stored") return answerStoredResponse(visit, endpoint.id, current);
  return endpoint.action === "models" ? answerModels(visit, endpoint, current) : answerBudget(visit, current);
}

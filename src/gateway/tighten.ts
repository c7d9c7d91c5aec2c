import { tightInputBound } from "../pricing/bound";
import { modelLimits } from "../pricing/model-limits";
import { countPath } from "../providers/paths";
import { stopAfter } from "../providers/upstream";
import { readCount } from "../wire/count";
import { forwardedHeaders } from "./headers";
import type { Plan } from "./plan";
import type { Policy } from "./policy";
import type { Visit } from "./visit";

const COUNT_TIMEOUT_MS = 5000;
const LARGEST_COUNT = 64 * 1024;

/** A closer bound on input than a token a byte. It costs time, so it is sought only near the end of a budget. */
export async function tighten(visit: Visit, plan: Plan, policy: Policy, bound: number): Promise<number> {
  const { key, model, payload } = plan;
  if (!payload.exchange) return bound;
  const counted = await countAtProvider(visit, plan).catch(() => undefined);
  // Providers call their own counts estimates, hence the margin.
  if (counted !== undefined) return Math.min(bound, Math.ceil(counted * 1.02) + 32);
  const limits = modelLimits(policy.workspace.prices, key.provider, model);
  return Math.min(
    bound,
    await tightInputBound(payload.exchange.body().toString(), payload.exchange.demand, model, limits),
  );
}

async function countAtProvider(visit: Visit, plan: Plan): Promise<number | undefined> {
  const path = countPath({ provider: plan.key.provider, wire: plan.wire, model: plan.model });
  const body = plan.payload.exchange?.countRequest();
  if (!path || !body) return undefined;
  const answer = await visit.runtime.upstream.send(plan.key.credentials(), {
    method: "POST",
    path,
    headers: forwardedHeaders(visit, plan),
    body: JSON.stringify(body),
    whenStopped: stopAfter(COUNT_TIMEOUT_MS),
  });
  const text = await answer.text(LARGEST_COUNT);
  return answer.status === 200 ? readCount(text) : undefined;
}

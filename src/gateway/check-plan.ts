import { Refusal } from "../errors";
import { isAllowed, notAllowed } from "./allowed-models";
import type { Plan } from "./plan";
import type { Policy } from "./policy";

/** The checks on what a request holds. They are run again if the policy changes while it is open. */
export function checkPlan({ key, model, aliases, payload }: Plan, policy: Policy): void {
  const demand = payload.exchange?.demand;
  if (model && !isAllowed(policy, key.provider, model, aliases)) throw notAllowed(policy, model);
  for (const other of demand?.otherModels ?? []) {
    if (!isAllowed(policy, key.provider, other)) throw notAllowed(policy, other);
  }
  if (demand?.providerTools.length && policy.token.limits.providerTools === false) {
    const tools = demand.providerTools.join(", ").slice(0, 200);
    throw new Refusal(
      "endpoint_not_allowed",
      `This token may not use tools that the provider runs. Remove: ${tools}.`,
    );
  }
  if (demand?.background) {
    throw new Refusal(
      "unsupported_content",
      "background: an answer fetched later cannot be metered. Stream it instead.",
    );
  }
}

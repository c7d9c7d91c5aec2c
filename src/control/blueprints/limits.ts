import type { Limits } from "../../limits";
import { patchLimits } from "../limits-schema";
import { widerLimit } from "../tokens/narrowing";
import type { BlueprintDocument, BlueprintRole } from "./document";

type Asked = Parameters<typeof patchLimits<Limits>>[1];

/** The shared limits, opened just enough for these children: some limits are off in a child unless its parent has them. */
export function parentLimits(document: BlueprintDocument, children: Limits[]): Limits {
  const servers = new Set(children.flatMap(({ mcpServers = [] }) => mcpServers.map(({ name }) => name)));
  return patchLimits<Limits>(
    {},
    {
      ...document.limits,
      delegate: children.some(({ delegate }) => delegate) || null,
      cacheSeconds: Math.max(...children.map(({ cacheSeconds = 0 }) => cacheSeconds)) || null,
      mcpServers: servers.size > 0 ? [...servers].map((name) => ({ name })) : null,
    },
  );
}

export function widensShared(document: BlueprintDocument, asked: Asked): boolean {
  const limits = patchLimits<Limits>({}, asked);
  return widerLimit(limits, parentLimits(document, [limits])) !== undefined;
}

/** The role's own, and its agent's for those that it leaves out and that fit under the shared ones. The money is the blueprint's to divide. */
export function childLimits(document: BlueprintDocument, role: BlueprintRole, ofAgent: Asked = {}): Limits {
  const fitting = Object.entries(ofAgent).filter(
    ([name, value]) => name !== "budgets" && !widensShared(document, { [name]: value }),
  );
  return patchLimits<Limits>({}, { ...Object.fromEntries(fitting), ...role.limits, models: role.models });
}

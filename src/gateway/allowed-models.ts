import { Refusal } from "../errors";
import { matchesPattern } from "../model-name";
import type { Policy } from "./policy";

/** Whether each list in the token's line has the model, or one of the aliases through which it was reached. */
export function isAllowed(
  { token }: Policy,
  provider: string | undefined,
  model: string,
  aliases: string[] = [],
): boolean {
  if (token.modelLists.length === 0) return true;
  const names = provider ? [model, `${provider}:${model}`, ...aliases] : [model];
  return token.modelLists.every((list) =>
    list.some((pattern) => names.some((name) => matchesPattern(pattern, name))),
  );
}

export function notAllowed({ token }: Policy, name: string): Refusal {
  const allowed = token.modelLists
    .map((list) => list.join(", "))
    .toReversed()
    .join("; and, for a token above it, of: ");
  return new Refusal(
    "model_not_allowed",
    `This token may not use "${name.slice(0, 200)}". Use one of: ${allowed}.`,
  );
}

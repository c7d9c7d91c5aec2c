import { Refusal } from "../errors";
import type { Policy } from "./policy";

/** Whether the token's list has the model, or one of the aliases through which it was reached. */
export function isAllowed(
  { token }: Policy,
  provider: string | undefined,
  model: string,
  aliases: string[] = [],
): boolean {
  const { models } = token.limits;
  if (!models) return true;
  const names = provider ? [model, `${provider}:${model}`, ...aliases] : [model];
  return models.some((pattern) => names.some((name) => matches(pattern, name)));
}

export function notAllowed({ token }: Policy, name: string): Refusal {
  const allowed = token.limits.models?.join(", ");
  return new Refusal(
    "model_not_allowed",
    `This token may not use "${name.slice(0, 200)}". Use one of: ${allowed}.`,
  );
}

/** `*` stands for any text. Not a regular expression, so that no pattern can be slow. */
function matches(pattern: string, name: string): boolean {
  const [head = "", ...middle] = pattern.split("*");
  const tail = middle.pop();
  if (tail === undefined) return pattern === name;
  let at = name.startsWith(head) ? head.length : -1;
  for (const piece of middle) {
    const found = at < 0 ? -1 : name.indexOf(piece, at);
    at = found < 0 ? -1 : found + piece.length;
  }
  return at >= 0 && name.length - tail.length >= at && name.endsWith(tail);
}

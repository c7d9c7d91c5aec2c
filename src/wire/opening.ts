import type { Json, JsonObject } from "./json";
import { objectOf, objectsOf, textOf } from "./lenient";

/** What every request of one conversation has in common, on any wire. */
export interface Opening {
  text: string;
  /** Whether a model has had its say in it already. */
  answered: boolean;
}

/** Text alone is read, because clients move cache marks between turns, and rewrite a string as a list of parts. */
export function readOpening(body: JsonObject): Opening {
  const turns = objectsOf(turnsOf(body));
  const answer = turns.findIndex(isFromModel);
  const asked = turns
    .slice(0, answer < 0 ? undefined : answer)
    .filter(({ role }) => (role ?? "user") === "user");
  // Coding agents put a session's id in one of these.
  const session = textOf(body.prompt_cache_key) || textOf(objectOf(body.metadata).user_id);
  const texts = [session, textOf(body.input), ...asked.map(({ content, parts }) => textIn(content ?? parts))];
  return { text: texts.filter(Boolean).join("\n"), answered: answer >= 0 };
}

/** A request's turns, on any wire. It is the body's own list, and not a copy. */
export function turnsOf(body: JsonObject): Json[] {
  const listed = body.messages ?? body.input ?? body.contents;
  return Array.isArray(listed) ? listed : [];
}

export function isFromModel({ role, type }: JsonObject): boolean {
  return role === "assistant" || role === "model" || type === "reasoning" || textOf(type).endsWith("_call");
}

export function textIn(content: Json | undefined): string {
  return textOf(content) + objectsOf(content).reduce((all, part) => all + textOf(part.text), "");
}

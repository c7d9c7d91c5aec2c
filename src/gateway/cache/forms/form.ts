import type { JsonObject } from "../../../wire/json";

/**
 * One wire's answer in its two forms. This does not go through the canonical events, which have no place for
 * citations, log probabilities, further choices or a provider's item ids, and would wrap its signatures anew.
 */
export interface Form {
  /** The whole reply that a finished stream amounts to. Undefined if the stream has a part that would be lost. */
  join(events: JsonObject[]): JsonObject | undefined;
  /** The SSE text of a whole reply. */
  split(reply: JsonObject, request: JsonObject): string;
  /** Whether the model ended the answer itself, and no limit, filter or fault did. */
  isComplete(reply: JsonObject): boolean;
}

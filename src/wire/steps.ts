import { isObject, type Json, type JsonObject } from "./json";
import { objectOf, objectsOf, parseObject, pick, textOf } from "./lenient";
import { markLongIntegers } from "./long-integers";
import { isFromModel, textIn } from "./opening";

/** One round of an agent: the tools that the model called, and all that it was told before it called again. */
export interface Step {
  /** Of its first call. Empty where the wire has none. */
  id: string;
  /** Empty for what comes before the first call. */
  calls: Json[];
  results: Json[];
}

/** Reads the turns of any wire. Ids, thinking and the model's own words are left out: they differ even in a loop. */
export function readSteps(turns: JsonObject[]): Step[] {
  let step: Step = { id: "", calls: [], results: [] };
  const steps = [step];
  for (const turn of turns) {
    const parts = [turn, ...objectsOf(turn.tool_calls), ...objectsOf(turn.content), ...objectsOf(turn.parts)];
    const results = parts.map(resultIn).filter((result) => result !== undefined);
    for (const part of parts) {
      const call = callIn(part);
      if (!call) continue;
      if (step.calls.length === 0 || step.results.length > 0) {
        step = { id: textOf(part.call_id ?? part.id ?? call.id), calls: [], results: [] };
        steps.push(step);
      }
      const args = call.arguments ?? call.input ?? call.args ?? call.action ?? call.operation;
      step.calls.push({ name: call.name ?? call.type, args });
    }
    // Clients put reminders beside results, so a turn's words count only when it has nothing else.
    const speaks = results.length === 0 && (turn.role ?? "user") === "user" && !isFromModel(turn);
    const words = speaks && textIn(turn.content ?? turn.parts);
    for (const result of words ? [words] : results) step.results.push(result);
  }
  return steps;
}

function callIn(part: JsonObject): JsonObject | undefined {
  const wrapped = part.function ?? part.custom ?? part.functionCall ?? part.function_call;
  if (isObject(wrapped)) return wrapped;
  return part.type === "tool_use" || (part.call_id && textOf(part.type).endsWith("_call")) ? part : undefined;
}

function resultIn(part: JsonObject): Json | undefined {
  const { role, type, content } = part;
  if (role === "tool" || role === "function" || type === "tool_result") return plain(content);
  if (textOf(type).endsWith("_call_output")) return plain(part.output);
  const response = part.functionResponse ?? part.function_response;
  return response ? pick(objectOf(response), ["response", "parts"]) : undefined;
}

/** Clients rewrite a text as a list of one part, to put a cache mark on it. */
function plain(content: Json | undefined): Json {
  const parts = objectsOf(content);
  return parts.length > 0 && parts.every(({ text }) => typeof text === "string")
    ? textIn(content)
    : (content ?? "");
}

/** A text that is the same for the same calls or results, in whatever order and spacing they were written. */
export function fingerprint(items: Json[]): string {
  return items
    .map((item) => JSON.stringify(item, settled))
    .sort()
    .join("\n");
}

function settled(key: string, value: Json): Json | undefined {
  if (key === "cache_control") return undefined;
  // A call's arguments, on the wires that write them as text.
  const object = key === "args" && typeof value === "string" ? parseObject(markLongIntegers(value)) : value;
  if (!isObject(object)) return value;
  return Object.fromEntries(Object.entries(object).sort(([one], [other]) => (one < other ? -1 : 1)));
}

import type { JsonObject } from "../../../wire/json";
import { objectOf, objectsOf, textOf } from "../../../wire/lenient";
import { sseFrame } from "../../../wire/sse";
import type { Form } from "./form";

type Step = [name: string, members: JsonObject];

/** By the type of a part or an item: the name of its delta events, and the member that they fill. */
const FILLED = new Map([
  ["output_text", ["output_text", "text"]],
  ["refusal", ["refusal", "refusal"]],
  ["reasoning_text", ["reasoning_text", "text"]],
  ["summary_text", ["reasoning_summary_text", "text"]],
  ["function_call", ["function_call_arguments", "arguments"]],
  ["custom_tool_call", ["custom_tool_call_input", "input"]],
]);

export const responses: Form = {
  join(events) {
    const response = objectOf(events.findLast(({ type }) => type === "response.completed")?.response);
    if (objectsOf(response.output).length > 0) return response;
    // Some servers do not repeat the items at the end.
    const done = events.filter(({ type }) => type === "response.output_item.done");
    return { ...response, output: done.flatMap(({ item }) => objectsOf(item)) };
  },

  split(response) {
    const begun = { ...response, status: "in_progress", completed_at: null, output: [], usage: null };
    const steps: Step[] = [
      ["created", { response: begun }],
      ["in_progress", { response: begun }],
      ...objectsOf(response.output).flatMap(itemSteps),
      ["completed", { response }],
    ];
    const frames = steps.map(([name, members], sequence_number) => {
      const type = `response.${name}`;
      return sseFrame({ type, sequence_number, ...members }, type);
    });
    return frames.join("");
  },

  isComplete: (response) => response.status === "completed",
};

function itemSteps(item: JsonObject, output_index: number): Step[] {
  const place = { item_id: item.id, output_index };
  const { empty, steps } = fill(item, { ...place, name: item.name });
  const parts = (list: "summary" | "content", name: string): Step[] => {
    if (!Array.isArray(item[list])) return [];
    empty[list] = [];
    return objectsOf(item[list]).flatMap((part, index): Step[] => {
      const at = { ...place, [`${list}_index`]: index };
      const filling = fill(part, { ...at, logprobs: part.logprobs });
      return [
        [`${name}.added`, { ...at, part: filling.empty }],
        ...filling.steps,
        [`${name}.done`, { ...at, part }],
      ];
    });
  };
  steps.push(...parts("summary", "reasoning_summary_part"), ...parts("content", "content_part"));
  return [
    ["output_item.added", { output_index, item: { ...empty, status: item.status && "in_progress" } }],
    ...steps,
    ["output_item.done", { output_index, item }],
  ];
}

/** A part or an item as it is announced, and the events that bring its text. */
function fill(whole: JsonObject, place: JsonObject): { empty: JsonObject; steps: Step[] } {
  const [name, member] = FILLED.get(textOf(whole.type)) ?? [];
  if (!member) return { empty: { ...whole }, steps: [] };
  const steps: Step[] = [
    [`${name}.delta`, { ...place, name: undefined, delta: whole[member] }],
    [`${name}.done`, { ...place, [member]: whole[member] }],
  ];
  return { empty: { ...whole, [member]: "" }, steps };
}

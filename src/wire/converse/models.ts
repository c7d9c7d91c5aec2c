import type { Effort, Media } from "../canonical";
import type { JsonObject } from "../json";
import { traitsOf } from "../messages/models";

/** Converse has one shape for every model, but rejects each field that the model at hand lacks. */
export interface Family {
  /** Takes Anthropic's own settings in `additionalModelRequestFields`. */
  isClaude?: boolean;
  /** How another maker's model is asked to think. */
  reasoning?: { efforts: Effort[]; fields(effort: Effort): JsonObject };
  rejectsSampling?: boolean;
  rejectsStop?: boolean;
  forcesTools?: boolean;
  /** Can be held to a schema, in its answer and in a strict tool. */
  structuredOutput?: boolean;
  /** Where a cache point may stand: after any block, or only after text. */
  cachePoints?: "anywhere" | "text";
  cachesForAnHour?: boolean;
  /** A tool result can be marked as an error. */
  resultStatus?: boolean;
  resultMedia?: Media["kind"][];
  /** Nothing else may share a turn with tool results. */
  resultsAlone?: boolean;
}

const LEVELS: Effort[] = ["low", "medium", "high"];
const flat = (reasoning_effort: Effort): JsonObject => ({ reasoning_effort });
const nested = (effort: Effort): JsonObject => ({ reasoning: { effort } });

/** Every row that matches applies. A model that matches none, such as a profile's ARN, gets the plain wire. */
const ROWS: [RegExp, Family][] = [
  [/amazon\.nova/, { forcesTools: true, cachePoints: "text", resultStatus: true, resultMedia: ["image"] }],
  [
    /amazon\.nova-2/,
    {
      reasoning: {
        // At `high` Nova rejects an output limit, and no budget could then be kept.
        efforts: ["none", "low", "medium"],
        fields: (effort) =>
          effort === "none" ? {} : { reasoningConfig: { type: "enabled", maxReasoningEffort: effort } },
      },
    },
  ],
  [/openai\.gpt-oss/, { reasoning: { efforts: LEVELS, fields: flat } }],
  [
    /openai\.gpt-\d|xai\./,
    { reasoning: { efforts: [...LEVELS, "xhigh"], fields: nested }, rejectsSampling: true },
  ],
  [/deepseek\.v3\.2|zai\./, { reasoning: { efforts: ["none", "high"], fields: flat } }],
  [/zai\.glm-5\.3/, { reasoning: { efforts: [...LEVELS, "xhigh", "max"], fields: flat } }],
  [
    /qwen\.qwen3(?!-coder)/,
    { reasoning: { efforts: ["none", ...LEVELS], fields: (reasoning_config) => ({ reasoning_config }) } },
  ],
  [/(zai|xai|moonshot|moonshotai)\./, { forcesTools: true }],
  [/(zai|moonshot|moonshotai)\.|qwen\.qwen3|minimax-m2|mistral-large-3/, { structuredOutput: true }],
  [/(openai|xai|qwen|google|zai|moonshot|moonshotai|minimax|nvidia)\./, { rejectsStop: true }],
  [/deepseek\.v3\.2|palmyra-vision|(dev|magi|mini)stral|voxtral|mistral-large-3/, { rejectsStop: true }],
  [/(meta|mistral|writer)\./, { resultsAlone: true }],
];

export function familyOf(model: string): Family {
  if (!model.includes("claude")) {
    return Object.assign({}, ...ROWS.filter(([name]) => name.test(model)).map(([, row]) => row));
  }
  // Both came with Claude 4.5.
  const { structuredOutput } = traitsOf(model);
  return {
    isClaude: true,
    forcesTools: true,
    structuredOutput,
    cachesForAnHour: structuredOutput,
    cachePoints: /claude-3-(haiku|sonnet|opus|5-sonnet)/.test(model) ? undefined : "anywhere",
    resultStatus: true,
    resultMedia: ["image", "document"],
  };
}

/** The `anthropic` of `us.anthropic.claude-...`, or the whole id if it names no maker. */
export function makerOf(model: string): string {
  return (
    model
      .split(/\.(?=[a-z])/)
      .at(-2)
      ?.replace(/.*\//, "") ?? model
  );
}

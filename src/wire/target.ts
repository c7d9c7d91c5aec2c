import type { WireName } from "./metering";

/** How an OpenAI-compatible vendor departs from the plainest reading of the Chat wire. */
export interface Quirks {
  /** The field that the vendor is sure to obey as an output limit. The default is `max_tokens`. */
  outputLimitField?: "max_completion_tokens";
  /** The models on which `max_completion_tokens` is needed to bound thinking. The vendor's others lack that field. */
  newerLimitFieldOn?: RegExp;
  /** The vendor reads both limit fields. Otherwise the other one may be ignored, so it bounds nothing. */
  readsBothLimitFields?: boolean;
  /** The vendor rejects `stream_options`, and reports a stream's usage unasked. */
  rejectsStreamOptions?: boolean;
  /** Settings that some of the vendor's models answer with an error. */
  rejects?: { on: RegExp; settings: string[] };
  /** The vendor takes `reasoning_effort` for any model. Elsewhere it goes only to models known to take it. */
  reasoningEffort?: boolean;
  /** The vendor has JSON mode but no `json_schema` format. */
  noJsonSchema?: boolean;
  /** The vendor's name for `seed`. */
  seedField?: "random_seed";
  /** The vendor takes OpenAI's own extras: `user`, `service_tier`, `prompt_cache_key` and `verbosity`. */
  openAiExtras?: boolean;
  /** Where the vendor wants its own thinking back in an assistant message. Others reject such a field. */
  reasoningField?: "reasoning_content" | "reasoning";
  /** Thinking may arrive in the text, between `<think>` tags. */
  thinkTags?: boolean;
  /** Tool call ids must be nine letters or digits. */
  shortToolIds?: boolean;
  /** A user message may not directly follow a tool message. */
  assistantAfterTools?: boolean;
  /** A forced `tool_choice` is rejected unless thinking is switched off. */
  forcedToolNeedsNoThinking?: boolean;
  /** The vendor reads `cache_control` on content parts. */
  cacheControl?: boolean;
}

/** Where a request is going. */
export interface Target {
  /** No client speaks Bedrock's Converse. */
  wire: WireName | "converse";
  provider: string;
  model: string;
  quirks: Quirks;
  /** The model's own limit or a best guess, for when the wire requires a limit and the client named none. */
  maxOutputTokens: number;
}

import type { Quirks } from "../target";

const NEWER_LIMIT_FIELD: Quirks = { outputLimitField: "max_completion_tokens", readsBothLimitFields: true };
const PENALTIES = ["frequency_penalty", "presence_penalty"];

export const QUIRKS = {
  openai: { ...NEWER_LIMIT_FIELD, openAiExtras: true },
  azure: { ...NEWER_LIMIT_FIELD, openAiExtras: true },
  bedrock: { outputLimitField: "max_completion_tokens" },
  nebius: { readsBothLimitFields: true, thinkTags: true },
  // Neither limit field covers Grok's reasoning, and no other field bounds it.
  xai: {
    ...NEWER_LIMIT_FIELD,
    rejects: { on: /^grok-(?!2|3(?!-mini)|.*non-reasoning)/, settings: ["stop", ...PENALTIES] },
  },
  mistral: {
    rejectsStreamOptions: true,
    shortToolIds: true,
    assistantAfterTools: true,
    seedField: "random_seed",
  },
  deepseek: {
    reasoningField: "reasoning_content",
    reasoningEffort: true,
    forcedToolNeedsNoThinking: true,
    noJsonSchema: true,
  },
  groq: { ...NEWER_LIMIT_FIELD, thinkTags: true },
  together: { thinkTags: true },
  fireworks: { readsBothLimitFields: true, reasoningField: "reasoning_content", thinkTags: true },
  cerebras: { ...NEWER_LIMIT_FIELD, reasoningField: "reasoning", thinkTags: true },
  openrouter: {
    readsBothLimitFields: true,
    reasoningField: "reasoning",
    reasoningEffort: true,
    cacheControl: true,
  },
  moonshot: {
    readsBothLimitFields: true,
    reasoningField: "reasoning_content",
    rejects: { on: /^kimi-k(2\.[5-9]|[3-9])/, settings: ["temperature", "top_p", ...PENALTIES] },
  },
  dashscope: {
    cacheControl: true,
    newerLimitFieldOn:
      /^(qwen(3\.[56]-(plus|flash)|(3\.[7-9]|[4-9][\d.]*)-(max|plus|flash))|(kimi-k|minimax-m)(2\.[5-9]|[3-9])|glm-[5-9]|deepseek-v[4-9])/i,
  },
  ollama: { reasoningField: "reasoning", reasoningEffort: true, thinkTags: true },
  "openai-compatible": { thinkTags: true },
} satisfies Record<string, Quirks>;

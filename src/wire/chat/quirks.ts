import type { Quirks } from "../target";

const NEWER_LIMIT_FIELD: Quirks = { outputLimitField: "max_completion_tokens", readsBothLimitFields: true };

export const QUIRKS = {
  openai: { ...NEWER_LIMIT_FIELD, openAiExtras: true },
  azure: { ...NEWER_LIMIT_FIELD, openAiExtras: true },
  bedrock: { outputLimitField: "max_completion_tokens" },
  nebius: { readsBothLimitFields: true, thinkTags: true },
  xai: NEWER_LIMIT_FIELD,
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
  moonshot: { readsBothLimitFields: true, reasoningField: "reasoning_content" },
  dashscope: { cacheControl: true },
  ollama: { reasoningField: "reasoning", reasoningEffort: true, thinkTags: true },
  "openai-compatible": { thinkTags: true },
} satisfies Record<string, Quirks>;

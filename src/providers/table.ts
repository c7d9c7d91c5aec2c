import type { WireName } from "../wire/metering";
import type { Target } from "../wire/target";

/** Whose API a provider follows: its paths, its key header and its model list. */
export type Dialect = "openai" | "anthropic" | "google" | "bedrock" | "vertex";

export interface Provider {
  name: string;
  dialect: Dialect;
  /** Absent when every key must bring its own. */
  baseUrl?: string;
  /** The shape of the address, where each account has its own. */
  exampleUrl?: string;
  /** The vendor's own SDK takes a base URL without the path that `baseUrl` has. */
  sdkOmitsPath?: true;
  /** Its Responses API stores answers, and so honours `previous_response_id` by itself. */
  keepsResponses?: true;
  /** A path that needs a valid key, where the model list does not. */
  keyCheckPath?: string;
  /** What stands before `_API_KEY` in its usual variables, besides its id. */
  envPrefixes?: string[];
  /** The model names that go here when nothing else claims them. */
  models?: RegExp;
}

const TABLE = {
  openai: {
    name: "OpenAI",
    dialect: "openai",
    baseUrl: "https://api.openai.com/v1",
    keepsResponses: true,
    models: /^(gpt-|chatgpt-|o[134]|text-embedding-|whisper-1$|tts-1|dall-e-|ft:(gpt-|o[134]))/,
  },
  anthropic: {
    name: "Anthropic",
    dialect: "anthropic",
    baseUrl: "https://api.anthropic.com",
    models: /^claude-/,
  },
  google: {
    name: "Google Gemini",
    dialect: "google",
    baseUrl: "https://generativelanguage.googleapis.com",
    envPrefixes: ["GEMINI", "GOOGLE_GENERATIVE_AI"],
    models: /^(models\/)?gemini-/,
  },
  nebius: {
    name: "Nebius",
    dialect: "openai",
    baseUrl: "https://api.tokenfactory.nebius.com/v1",
    models: /^(deepseek-ai|meta-llama)\//,
  },
  xai: {
    name: "xAI",
    dialect: "openai",
    baseUrl: "https://api.x.ai/v1",
    keepsResponses: true,
    models: /^grok-/,
  },
  mistral: {
    name: "Mistral",
    dialect: "openai",
    baseUrl: "https://api.mistral.ai/v1",
    sdkOmitsPath: true,
    models: /^(mistral|codestral)-/,
  },
  deepseek: {
    name: "DeepSeek",
    dialect: "openai",
    baseUrl: "https://api.deepseek.com",
    models: /^deepseek-(?!ai\/)/,
  },
  groq: { name: "Groq", dialect: "openai", baseUrl: "https://api.groq.com/openai/v1", sdkOmitsPath: true },
  together: {
    name: "Together AI",
    dialect: "openai",
    baseUrl: "https://api.together.xyz/v1",
    envPrefixes: ["TOGETHER_AI"],
  },
  fireworks: { name: "Fireworks AI", dialect: "openai", baseUrl: "https://api.fireworks.ai/inference/v1" },
  cerebras: {
    name: "Cerebras",
    dialect: "openai",
    baseUrl: "https://api.cerebras.ai/v1",
    sdkOmitsPath: true,
  },
  openrouter: {
    name: "OpenRouter",
    dialect: "openai",
    baseUrl: "https://openrouter.ai/api/v1",
    keyCheckPath: "/key",
  },
  moonshot: { name: "Moonshot AI", dialect: "openai", baseUrl: "https://api.moonshot.ai/v1" },
  dashscope: {
    name: "Alibaba DashScope",
    dialect: "openai",
    baseUrl: "https://dashscope-intl.aliyuncs.com/compatible-mode/v1",
  },
  ollama: { name: "Ollama", dialect: "openai", baseUrl: "http://127.0.0.1:11434/v1", sdkOmitsPath: true },
  azure: {
    name: "Azure OpenAI",
    dialect: "openai",
    exampleUrl: "https://my-resource.openai.azure.com",
    keepsResponses: true,
    envPrefixes: ["AZURE_OPENAI"],
  },
  "azure-anthropic": {
    name: "Claude on Azure",
    dialect: "anthropic",
    exampleUrl: "https://my-resource.services.ai.azure.com/anthropic",
    envPrefixes: ["ANTHROPIC_FOUNDRY"],
  },
  bedrock: {
    name: "Amazon Bedrock",
    dialect: "bedrock",
    exampleUrl: "https://bedrock-runtime.us-east-1.amazonaws.com",
  },
  vertex: { name: "Vertex AI", dialect: "vertex", baseUrl: "https://aiplatform.googleapis.com" },
  "openai-compatible": { name: "OpenAI-compatible", dialect: "openai" },
  "anthropic-compatible": { name: "Anthropic-compatible", dialect: "anthropic" },
} satisfies Record<string, Provider>;

export type ProviderId = keyof typeof TABLE;
export const PROVIDERS: Record<ProviderId, Provider> = TABLE;
export const PROVIDER_IDS = Object.keys(TABLE) as ProviderId[];

export function isProviderId(text: string): text is ProviderId {
  return Object.hasOwn(TABLE, text);
}

const OPENAI_RESPONSES_ONLY = /^(gpt-[5-9]|o\d).*-pro\b|codex|deep-research|^computer-use/;
const OPENAI_CHAT_ONLY = /-search-(preview|api)|audio/;
const OPENAI_REASONING = /^(gpt-[5-9]|o\d)/;

/** The wire on which a provider is called, when the vault key names none. */
export function wireFor(provider: ProviderId, model: string, client: WireName): Target["wire"] {
  const { dialect } = PROVIDERS[provider];
  if (dialect === "bedrock") return "converse";
  if (dialect === "vertex") return model.startsWith("claude") ? "messages" : "gemini";
  if (dialect !== "openai") return dialect === "anthropic" ? "messages" : "gemini";
  if ((provider !== "openai" && provider !== "azure") || OPENAI_CHAT_ONLY.test(model)) return "chat";
  if (OPENAI_RESPONSES_ONLY.test(model)) return "responses";
  if (client === "chat" || client === "responses") return client;
  // Reasoning is carried between turns on Responses alone; stop sequences exist on Chat alone.
  return OPENAI_REASONING.test(model) ? "responses" : "chat";
}

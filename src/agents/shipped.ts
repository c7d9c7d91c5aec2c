import type { Agent, SuggestedLimits } from "./agent";

// One entry for each client in docs/clients.md. Tokens and reviews hold these ids, so an id never changes.

const TRIAL: SuggestedLimits = { budgets: [{ usd: 5, period: "total" }] };
const APPLICATION: SuggestedLimits = { budgets: [{ usd: 5, period: "day" }], rpm: 60, loopRepeats: 5 };
const CODING: SuggestedLimits = {
  budgets: [{ usd: 20, period: "day" }],
  rpm: 60,
  concurrency: 8,
  loopRepeats: 5,
};

const IN_SHELL = { place: "Shell", extras: [], note: null, model: null };

/** The token stays out of source code, which gets committed. */
function program(code: string): Pick<Agent, "place" | "snippet" | "extras" | "note" | "model" | "limits"> {
  return {
    ...IN_SHELL,
    snippet: "export BOLTVAULT_TOKEN={{token}}",
    extras: [{ place: "JavaScript", snippet: code }],
    limits: APPLICATION,
  };
}

export const ENVIRONMENT: Agent = {
  ...IN_SHELL,
  id: "openai-compatible",
  name: "OPENAI_BASE_URL",
  description: "Any program that reads OpenAI’s variables.",
  wire: "chat",
  note: "For any program that reads OpenAI’s variables.",
  snippet: "export OPENAI_BASE_URL={{origin}}/api/v1\nexport OPENAI_API_KEY={{token}}",
  limits: TRIAL,
};

export const CURL: Agent = {
  ...IN_SHELL,
  id: "curl",
  name: "curl",
  description: "One request from a terminal.",
  wire: "chat",
  snippet: `curl {{origin}}/api/v1/chat/completions \\
  -H 'Authorization: Bearer {{token}}' \\
  -H 'Content-Type: application/json' \\
  -d '{"model": {{model|json}}, "messages": [{"role": "user", "content": "Hello"}]}'`,
  limits: TRIAL,
};

export const SHIPPED_AGENTS: Agent[] = [
  ENVIRONMENT,
  CURL,
  {
    id: "openai-sdk",
    name: "OpenAI SDK",
    description: "OpenAI’s library for JavaScript.",
    wire: "chat",
    ...program(`import OpenAI from "openai";

const openai = new OpenAI({
  baseURL: "{{origin|text}}/api/v1",
  apiKey: process.env.BOLTVAULT_TOKEN,
});
const answer = await openai.chat.completions.create({
  model: {{model|json}},
  messages: [{ role: "user", content: "Hello" }],
});
console.log(answer.choices[0].message.content);`),
  },
  {
    id: "anthropic-sdk",
    name: "Anthropic SDK",
    description: "Anthropic’s library for JavaScript.",
    wire: "messages",
    ...program(`import Anthropic from "@anthropic-ai/sdk";

const anthropic = new Anthropic({
  baseURL: "{{origin|text}}/api",
  apiKey: process.env.BOLTVAULT_TOKEN,
});
const answer = await anthropic.messages.create({
  model: {{model|json}},
  max_tokens: 1024,
  messages: [{ role: "user", content: "Hello" }],
});
console.log(answer.content);`),
    model: "claude-haiku-4-5",
  },
  {
    id: "google-genai-sdk",
    name: "Google Gen AI SDK",
    description: "Google’s library for JavaScript.",
    wire: "gemini",
    ...program(`import { GoogleGenAI } from "@google/genai";

const google = new GoogleGenAI({
  apiKey: process.env.BOLTVAULT_TOKEN,
  httpOptions: { baseUrl: "{{origin|text}}/api" },
});
const answer = await google.models.generateContent({
  model: {{model|json}},
  contents: "Hello",
});
console.log(answer.text);`),
    model: "gemini-2.5-flash",
  },
  {
    id: "vercel-ai-sdk",
    name: "Vercel AI SDK",
    description: "A TypeScript toolkit for text, streams and tool loops.",
    wire: "responses",
    ...program(`import { createOpenAI } from "@ai-sdk/openai";
import { generateText } from "ai";

const openai = createOpenAI({
  baseURL: "{{origin|text}}/api/v1",
  apiKey: process.env.BOLTVAULT_TOKEN,
});
const answer = await generateText({ model: openai({{model|json}}), prompt: "Hello" });
console.log(answer.text);`),
  },
  {
    id: "langchain",
    name: "LangChain",
    description: "A framework for agents, through its OpenAI chat model.",
    wire: "chat",
    ...program(`import { ChatOpenAI } from "@langchain/openai";

const model = new ChatOpenAI({
  model: {{model|json}},
  apiKey: process.env.BOLTVAULT_TOKEN,
  configuration: { baseURL: "{{origin|text}}/api/v1" },
});
console.log((await model.invoke("Hello")).content);`),
  },
  {
    id: "openai-agents-sdk",
    name: "OpenAI Agents SDK",
    description: "OpenAI’s framework for agents with tools and handoffs.",
    wire: "responses",
    ...program(`import { Agent, OpenAIProvider, Runner, setTracingDisabled } from "@openai/agents";

setTracingDisabled(true);
const modelProvider = new OpenAIProvider({
  baseURL: "{{origin|text}}/api/v1",
  apiKey: process.env.BOLTVAULT_TOKEN,
});
const agent = new Agent({ name: "Assistant", model: {{model|json}} });
console.log((await new Runner({ modelProvider }).run(agent, "Hello")).finalOutput);`),
    note: "Keep tracing off: traces go straight to OpenAI, whatever the base URL.",
  },
  {
    ...IN_SHELL,
    id: "claude-code",
    name: "Claude Code",
    description: "Anthropic’s coding agent for the terminal.",
    wire: "messages",
    model: "claude-sonnet-4-5",
    note: "Leave out ANTHROPIC_MODEL to keep Claude Code’s own choice, if this token can use it.",
    snippet: `export ANTHROPIC_BASE_URL={{origin}}/api
export ANTHROPIC_AUTH_TOKEN={{token}}
export ANTHROPIC_MODEL={{model}}
claude`,
    limits: CODING,
  },
  {
    ...IN_SHELL,
    id: "codex",
    name: "Codex",
    description: "OpenAI’s coding agent for the terminal.",
    wire: "responses",
    model: "gpt-5.5",
    note: "The first three lines go above any [table] in the file. Web search needs an OpenAI model, and a token that allows the provider’s tools.",
    extras: [
      {
        place: "~/.codex/config.toml",
        snippet: `model_provider = "boltvault"
model = {{model|json}}
web_search = "disabled"

[model_providers.boltvault]
name = "Boltvault"
base_url = "{{origin|text}}/api/v1"
wire_api = "responses"
env_key = "BOLTVAULT_TOKEN"`,
      },
    ],
    snippet: "export BOLTVAULT_TOKEN={{token}}\ncodex",
    limits: CODING,
  },
  {
    ...IN_SHELL,
    id: "gemini-cli",
    name: "Gemini CLI",
    description: "Google’s coding agent for the terminal.",
    wire: "gemini",
    model: "gemini-2.5-flash",
    note: "Without --model, a second model picks one for each turn, and the token pays for both.",
    extras: [
      {
        place: "~/.gemini/settings.json",
        snippet: `{ "security": { "auth": { "selectedType": "gemini-api-key" } } }`,
      },
    ],
    snippet: `export GOOGLE_GEMINI_BASE_URL={{origin}}/api
export GEMINI_API_KEY={{token}}
gemini --model {{model}}`,
    limits: CODING,
  },
  {
    id: "cursor",
    name: "Cursor",
    description: "A code editor with an agent. Its set-up has not been tested.",
    wire: "chat",
    model: null,
    note: "This set-up has not been tested. Enter these in Cursor’s model settings. Cursor calls from its own servers, so Boltvault needs a public address: localhost will not work.",
    extras: [
      { place: "Override OpenAI Base URL", snippet: "{{origin|text}}/api/v1" },
      { place: "Model", snippet: "{{model|text}}" },
    ],
    place: "OpenAI API Key",
    snippet: "{{token}}",
    limits: CODING,
  },
];

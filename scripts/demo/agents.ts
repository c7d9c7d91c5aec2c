import type { Limits } from "../../src/limits";

export interface Agent {
  name: string;
  /** Its entry in the registry. A child takes its parent's. */
  agentId?: string;
  /** The name of an earlier agent, whose child it is. */
  parent?: string;
  provider: "openai" | "anthropic" | "google";
  model: string;
  /** What it asks for, if not the model itself. */
  alias?: string;
  limits: Limits;
  /** A typical request, and the pause after it. */
  inputTokens: number;
  outputTokens: number;
  cachedShare: number;
  pauseMs: number;
  /** Its share of the past week's requests. */
  pastShare: number;
}

export const AGENTS: Agent[] = [
  {
    name: "Support bot (simulated)",
    agentId: "vercel-ai-sdk",
    provider: "openai",
    model: "gpt-5-mini",
    alias: "cheap",
    limits: { rpm: 60, budgets: [{ usd: 20, period: "month" }] },
    inputTokens: 2500,
    outputTokens: 250,
    cachedShare: 0.5,
    pauseMs: 3000,
    pastShare: 0.35,
  },
  {
    name: "Code reviewer (simulated)",
    agentId: "anthropic-sdk",
    provider: "anthropic",
    model: "claude-sonnet-4-5",
    alias: "smart",
    limits: { budgets: [{ usd: 25, period: "day" }] },
    inputTokens: 18_000,
    outputTokens: 900,
    cachedShare: 0.8,
    pauseMs: 9000,
    pastShare: 0.3,
  },
  {
    name: "Orchestrator (simulated)",
    agentId: "langchain",
    provider: "openai",
    model: "gpt-5",
    limits: { delegate: true, budgets: [{ usd: 40, period: "week" }] },
    inputTokens: 6000,
    outputTokens: 500,
    cachedShare: 0.6,
    pauseMs: 15_000,
    pastShare: 0.05,
  },
  {
    name: "Researcher (simulated)",
    parent: "Orchestrator (simulated)",
    provider: "anthropic",
    model: "claude-haiku-4-5",
    limits: { budgets: [{ usd: 20, period: "week" }] },
    inputTokens: 14_000,
    outputTokens: 800,
    cachedShare: 0.3,
    pauseMs: 7000,
    pastShare: 0.1,
  },
  {
    name: "Summariser (simulated)",
    parent: "Orchestrator (simulated)",
    provider: "google",
    model: "gemini-2.5-flash",
    limits: { rpm: 6, budgets: [{ usd: 10, period: "week" }] },
    inputTokens: 12_000,
    outputTokens: 700,
    cachedShare: 0,
    pauseMs: 4000,
    pastShare: 0.2,
  },
  {
    name: "Early adopter (simulated)",
    agentId: "codex",
    provider: "openai",
    model: "gpt-simulated-next",
    limits: { budgets: [{ usd: 5, period: "total" }] },
    inputTokens: 1000,
    outputTokens: 200,
    cachedShare: 0,
    pauseMs: 20_000,
    pastShare: 0,
  },
  {
    name: "Runaway refactor (simulated)",
    agentId: "claude-code",
    provider: "anthropic",
    model: "claude-opus-4-8",
    limits: { budgets: [{ usd: 100, period: "total" }] },
    inputTokens: 30_000,
    outputTokens: 2500,
    cachedShare: 0,
    pauseMs: 100,
    pastShare: 0,
  },
];

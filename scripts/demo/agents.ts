import type { Limits } from "../../src/limits";

export interface Agent {
  name: string;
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
    provider: "openai",
    model: "gpt-5-mini",
    alias: "cheap",
    limits: { rpm: 60, budgets: [{ usd: 20, period: "month" }] },
    inputTokens: 2500,
    outputTokens: 250,
    cachedShare: 0.5,
    pauseMs: 3000,
    pastShare: 0.45,
  },
  {
    name: "Code reviewer (simulated)",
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
    name: "Summariser (simulated)",
    provider: "google",
    model: "gemini-2.5-flash",
    limits: { rpm: 6, budgets: [{ usd: 10, period: "week" }] },
    inputTokens: 12_000,
    outputTokens: 700,
    cachedShare: 0,
    pauseMs: 4000,
    pastShare: 0.25,
  },
  {
    name: "Early adopter (simulated)",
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

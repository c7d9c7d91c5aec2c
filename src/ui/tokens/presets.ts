import { type LimitsDraft, STARTING_LIMITS } from "./limits-draft";

export interface Preset {
  value: string;
  label: string;
  summary: string;
  limits: LimitsDraft;
  /** Its lifetime. */
  hours?: number;
}

export const CUSTOM: Preset = {
  value: "custom",
  label: "Custom",
  summary: "Set each limit yourself, or start from a preset.",
  limits: STARTING_LIMITS,
};

export const PRESETS: Preset[] = [
  CUSTOM,
  {
    value: "agent",
    label: "Coding agent",
    summary: "Starts at $20 a day, 60 requests a minute and 8 at once, and pauses in a loop.",
    limits: {
      ...STARTING_LIMITS,
      budgets: [{ usd: "20", period: "day" }],
      rpm: "60",
      concurrency: "8",
      loopRepeats: "5",
    },
  },
  {
    value: "ci",
    label: "CI job",
    summary: "Starts at $2 in total, and expires in an hour.",
    limits: { ...STARTING_LIMITS, budgets: [{ usd: "2", period: "total" }] },
    hours: 1,
  },
  {
    value: "teammate",
    label: "Teammate",
    summary: "Starts at $50 a month, and expires in 90 days.",
    limits: { ...STARTING_LIMITS, budgets: [{ usd: "50", period: "month" }] },
    hours: 90 * 24,
  },
];

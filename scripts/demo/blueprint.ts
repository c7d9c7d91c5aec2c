import type { BlueprintDocument } from "../../src/control/blueprints/document";

export const BLUEPRINT: BlueprintDocument = {
  formatVersion: 1,
  name: "Code review (simulated)",
  description: "One agent writes a change and another reviews it, under one budget.",
  limits: { budgets: [{ usd: 10, period: "day" }] },
  roles: [
    { name: "author", agent: "claude-code", models: ["smart", "claude-haiku-*"], limits: {} },
    { name: "reviewer", agent: "codex", models: ["gpt-5-mini"], limits: { rpm: 30 } },
  ],
  aliases: [],
};

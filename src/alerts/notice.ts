import type { RateLimit } from "../ledger/ledger";
import type { Period } from "../limits";

export type Facts =
  | {
      type: "budget.threshold";
      percent: number;
      period: Period;
      budgetUsd: number;
      spentUsd: number;
      resetsAt: string | null;
    }
  | { type: "rate_limit.hit"; limit: RateLimit; value: number }
  | { type: "loop.detected"; repeats: number; requestId: string }
  | { type: "token.killed" | "key.killed" | "workspace.killed"; actor: string }
  | { type: "key.rejected"; provider: string }
  | { type: "target.down"; provider: string; model: string; failures: number; status: number; error: string };

/** Something that one instance saw, and that others may have seen too. */
export interface Notice {
  workspaceId: string;
  /** The workspace, token or key that it is about. */
  subjectId: string;
  facts: Facts;
  at: number;
  /** With the type and the subject, this names the crossing. */
  occasion: string;
  /** Until when the same crossing is not news. Null is for good. */
  quietUntil: number | null;
}

export function crossingOf({ facts, subjectId, occasion }: Notice): string {
  return `${facts.type} ${subjectId} ${occasion}`;
}

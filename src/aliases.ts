/** Aliases, as they are stored and as the API shows them. */

export const STRATEGIES = ["in_order", "cost", "latency", "weighted", "round_robin"] as const;
export type Strategy = (typeof STRATEGIES)[number];

export interface AliasTarget {
  /** A model's name, `provider:model`, or another alias. */
  model: string;
  keyId?: string;
  weight?: number;
}

export const MOST_TARGETS = 16;

/** How deep aliases may name other aliases. */
export const DEEPEST_ALIAS = 3;

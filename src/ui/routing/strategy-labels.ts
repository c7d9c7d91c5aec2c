import type { Strategy } from "../../aliases";

export const STRATEGY_LABELS: Record<Strategy, { label: string; hint: string }> = {
  in_order: {
    label: "In order",
    hint: "The first healthy target takes the request, and the rest back it up.",
  },
  cost: { label: "Cheapest first", hint: "The target with the lowest price goes first." },
  latency: { label: "Fastest first", hint: "The target whose recent answers began soonest goes first." },
  weighted: { label: "Weighted", hint: "New conversations are shared in proportion to the weights." },
  round_robin: { label: "Round robin", hint: "The targets take turns at new conversations." },
};

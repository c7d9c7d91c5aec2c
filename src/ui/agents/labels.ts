import { WIRE_LABELS } from "../../agents/agent";
import { formatCount, formatMoney } from "../../format";
import { COUNTS, ENDPOINT_LABELS } from "../tokens/limit-labels";
import { PERIOD_LABELS } from "../tokens/periods";
import type { Entry } from "./types";

export function byline({ source, shared, authorName, wire }: Entry): string {
  const origins = {
    shipped: "Ships with Boltvault",
    workspace: `${shared ? "Shared" : "Private"} · By ${authorName}`,
    others: `From another workspace · By ${authorName}`,
  };
  return `${WIRE_LABELS[wire]} · ${origins[source]}`;
}

export function describeLimits(limits: Entry["limits"]): string[] {
  return [
    ...(limits.budgets ?? []).map(({ usd, period }) => `${formatMoney(usd)} ${PERIOD_LABELS[period]}`),
    ...COUNTS.map(
      ([name, label]) => limits[name] && `${limits[name].toLocaleString("en-US")} ${label.toLowerCase()}`,
    ),
    limits.models && `Only ${limits.models.join(", ")}`,
    limits.endpoints &&
      `Only ${limits.endpoints.map((name) => ENDPOINT_LABELS[name].toLowerCase()).join(", ")}`,
    limits.loopRepeats && `Pauses after ${limits.loopRepeats} repeats`,
    limits.cacheSeconds && `Caches for ${formatCount(limits.cacheSeconds, "second")}`,
    limits.providerTools === false && "No tools that the provider runs",
    limits.delegate && "Makes child tokens",
  ].filter((line) => typeof line === "string");
}

import { formatCount, formatGrant, formatMoney } from "../../format";
import { RATE_UNITS } from "../../limits";
import { ENDPOINT_LABELS } from "../tokens/limit-labels";
import { PERIOD_LABELS } from "../tokens/periods";
import type { BlueprintDocument } from "./queries";

/** Every limit that is set, as phrases. */
export function describeLimits(limits: BlueprintDocument["roles"][number]["limits"]): string {
  const units = Object.entries({ ...RATE_UNITS, maxOutputTokens: "output tokens at most" });
  return [
    ...(limits.budgets ?? []).map(({ usd, period }) => `${formatMoney(usd)} ${PERIOD_LABELS[period]}`),
    ...units.map(([name, unit]) => {
      const count = limits[name as keyof typeof RATE_UNITS];
      return count && `${count.toLocaleString("en-US")} ${unit}`;
    }),
    limits.ips && `from ${limits.ips.join(", ")}`,
    limits.endpoints &&
      `only ${limits.endpoints.map((name) => ENDPOINT_LABELS[name].toLowerCase()).join(", ")}`,
    limits.mcpServers?.length && `MCP: ${limits.mcpServers.map(formatGrant).join(", ")}`,
    limits.cacheSeconds && `cached for ${formatCount(limits.cacheSeconds, "second")}`,
    limits.loopRepeats && `paused after ${limits.loopRepeats} repeats`,
    limits.delegate && "makes children",
    limits.providerTools === false && "no provider’s tools",
  ]
    .filter(Boolean)
    .join(" · ");
}

/** The API counts from 0, and the pages from 1. */
export function inPageWords(message: string): string {
  return message
    .replace(/\b(?:document\.)?(roles|aliases)\.(\d+)\.?([\w.]*):/g, (_, list, index, field: string) => {
      const part = field.replace(/^limits\.|\.\d+.*/g, "");
      return `${list === "roles" ? "Role" : "Alias"} ${Number(index) + 1}${part && `, ${part}`}:`;
    })
    .replace(/\bdocument\.(limits\.)?(?=\w+:)/g, "");
}

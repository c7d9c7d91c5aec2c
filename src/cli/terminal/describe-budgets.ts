import { formatMoney } from "../../format";
import type { Budget } from "../../limits";

export function describeBudgets(budgets: Budget[]): string {
  const each = budgets.map(({ usd, period }) => formatMoney(usd) + (period === "total" ? "" : `/${period}`));
  return each.join(" and ") || "none";
}

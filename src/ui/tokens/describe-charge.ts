import type { RequestView } from "../../control/requests/view";
import { formatCount, formatMoney } from "../../format";

export function describeCharge({ inputTokens, outputTokens, costUsd, estimated }: RequestView): string {
  const cost = costUsd === null ? "no known price" : formatMoney(costUsd);
  const counts = `${formatCount(inputTokens, "token")} in, ${outputTokens.toLocaleString("en-US")} out`;
  return `${counts} · ${cost}${estimated ? " (estimated)" : ""}`;
}

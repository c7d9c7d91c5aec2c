import { type Standing, tightestBudget } from "../ledger/judge";
import { formatUsd } from "../pricing/money";
import type { Answer } from "../providers/answer";
import type { Plan } from "./plan";
import type { Policy } from "./policy";
import type { Visit } from "./visit";

/** Lists, so that a client cannot choose the account that is billed, and no header can carry a key or a cookie. */
const TO_PROVIDER = [
  "anthropic-beta",
  "anthropic-version",
  "openai-beta",
  "http-referer",
  "x-title",
  "user-agent",
];
const FROM_PROVIDER =
  /^((x-)?request-id|retry-after(-ms)?|x-should-retry|openai-processing-ms|(anthropic|x)-ratelimit-.*-.*)$/;

/** Node refuses a reply whose headers pass 16 KB. */
const LONGEST_VALUE = 2000;

/** Text from a request or a provider, made safe for a header or a record. */
export function printable(text: string, maxLength = LONGEST_VALUE): string {
  return text.slice(0, maxLength).replace(/[^\x20-\x7e]/g, "?");
}

export function forwardedHeaders(
  { request }: Visit,
  { endpoint, wire, payload }: Plan,
): Record<string, string> {
  const headers: Record<string, string> = {
    "content-type": payload.kind === "media" ? payload.contentType : "application/json",
  };
  if (wire !== endpoint.wire) return headers;
  for (const name of TO_PROVIDER) {
    const value = request.headers.get(name);
    if (value) headers[name] = value;
  }
  return headers;
}

export function providerHeaders(visit: Visit, answer: Answer, secret: string): void {
  for (const name in answer.headers) {
    const value = answer.headers[name];
    if (typeof value === "string" && FROM_PROVIDER.test(name) && !value.includes(secret)) {
      visit.headers[name] = printable(value);
    }
  }
}

/** Takes back what a failed attempt has put among the reply's headers. */
export function forgetAttempt({ headers }: Visit): void {
  for (const name in headers) {
    if (FROM_PROVIDER.test(name) || /^x-boltvault-(warnings|output-limit|cost)$/.test(name))
      delete headers[name];
  }
}

export function warningHeader({ headers }: Visit, warnings: string[]): void {
  if (warnings.length > 0) headers["x-boltvault-warnings"] = warnings.join(", ");
}

export function tokenHeaders({ headers }: Visit, { token }: Policy): void {
  headers["x-boltvault-session"] = token.id;
  if (token.limits.models) headers["x-boltvault-allowed-models"] = printable(token.limits.models.join(","));
  else delete headers["x-boltvault-allowed-models"];
}

/** The workspace's standing comes first and the token's last. */
export function rateHeaders({ headers }: Visit, standings: Standing[]): void {
  const rate = (prefix: string, limit: number | undefined, used = 0): void => {
    if (limit === undefined) return;
    headers[`${prefix}-limit`] = String(limit);
    headers[`${prefix}-remaining`] = String(Math.max(0, limit - used));
  };
  const [workspace] = standings;
  const token = standings.at(-1);
  rate("x-ratelimit", workspace?.scope.rpm, workspace?.state.minuteRequests);
  rate("x-session-ratelimit-rpm", token?.scope.rpm, token?.state.minuteRequests);
  rate("x-session-ratelimit-rpd", token?.scope.rpd, token?.state.dayRequests);
}

/** The budget that has the least room, which may be the workspace's. */
export interface BudgetRoom {
  limit: number;
  free: number;
}

export function budgetRoom(standings: Standing[]): BudgetRoom | undefined {
  const room = tightestBudget(standings, (state, period) => state.spent[period] + state.held);
  return room && { limit: standings[room.scope]?.scope.budgets[room.period] ?? 0, free: room.nanos };
}

/** `released` is what a request has given back of its hold since the room was read. */
export function budgetHeaders({ headers }: Visit, room: BudgetRoom | undefined, released = 0): void {
  if (!room) return;
  headers["x-boltvault-budget-limit"] = formatUsd(room.limit);
  headers["x-boltvault-budget-remaining"] = formatUsd(Math.max(0, room.free + released));
}

import type { RequestRecord, Token } from "../db/schema";
import type { Appraisal } from "./appraise";
import { charge, type Ending, NO_CHARGE } from "./charge";
import type { Flight } from "./flight";
import { printable } from "./headers";
import { isFree, type Payload, type Plan } from "./plan";
import type { Policy } from "./policy";
import type { Visit } from "./visit";

/** What is known of any request, admitted or not. */
export function blankRecord(visit: Visit, token: Pick<Token, "id" | "workspaceId">): RequestRecord {
  const client = visit.request.headers.get("user-agent");
  return {
    id: visit.id,
    workspaceId: token.workspaceId,
    tokenId: token.id,
    keyId: "",
    provider: "",
    model: "",
    path: printable(visit.path, 300),
    alias: undefined,
    cache: undefined,
    attempts: undefined,
    stream: false,
    status: 500,
    error: "instance_lost",
    ...NO_CHARGE,
    warnings: [],
    ip: visit.address ?? null,
    client: client && printable(client, 200),
    firstTokenMs: null,
    durationMs: 0,
    endedAt: isoTime(visit.startedAt),
  };
}

/** The record of a request that nobody will see the end of. It stands if the instance dies. */
export function openingRecord(visit: Visit, plan: Plan, policy: Policy, appraisal: Appraisal): RequestRecord {
  const { payload } = plan;
  return {
    ...blankRecord(visit, policy.token),
    keyId: plan.key.id,
    provider: plan.key.provider,
    model: plan.model,
    alias: plan.aliases[0],
    stream: "stream" in payload && payload.stream,
    inputTokens: appraisal.inputEstimate,
    costNanos: appraisal.prices.size > 0 || appraisal.media?.price || isFree(payload) ? 0 : null,
    estimated: true,
    warnings: warningsOf(payload),
  };
}

export function closingRecord(flight: Flight, ending: Ending, now: number): RequestRecord {
  const { visit, plan, ticket, firstTokenAt } = flight;
  return {
    ...ticket.record,
    ...charge(plan, ticket, ending, now - flight.admittedAt),
    status: ending.status,
    error: ending.error,
    warnings: warningsOf(plan.payload),
    firstTokenMs: firstTokenAt === undefined ? null : Math.max(0, firstTokenAt - visit.startedAt),
    durationMs: durationOf(visit, now),
    endedAt: isoTime(now),
  };
}

/** Within what its column holds. */
export function durationOf({ startedAt }: Visit, now: number): number {
  return Math.min(2 ** 31 - 1, Math.max(0, now - startedAt));
}

/** Reading the answer may add to them. */
function warningsOf(payload: Payload): string[] {
  const warnings = payload.exchange?.warnings ?? [];
  return warnings.slice(0, 30).map((warning) => printable(warning, 60));
}

let second = { start: Number.NaN, text: "" };

/** Next.js replaces `Date` with a slow subclass, so one is made for each second and not for each request. */
export function isoTime(time: number): string {
  const start = time - (time % 1000);
  if (second.start !== start) second = { start, text: new Date(start).toISOString().slice(0, -4) };
  return `${second.text}${String(time - start).padStart(3, "0")}Z`;
}

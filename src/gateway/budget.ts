import { type Standing, standingsOf } from "../ledger/judge";
import { type SpendReport, spendReport } from "../ledger/scopes";
import { toUsd } from "../pricing/money";
import type { Runtime } from "../runtime/runtime";
import { budgetHeaders, budgetRoom, rateHeaders } from "./headers";
import type { Policy } from "./policy";
import { respond } from "./respond";
import { type TokenPolicy, unknownToken } from "./token-policy";
import type { Visit } from "./visit";

/** `remainingUsd` is what the token can still spend, which the budget of an ancestor or the workspace may lower. */
export type TokenBudget = Pick<TokenPolicy, "id" | "name" | "limits" | "expiresAt"> &
  SpendReport & { remainingUsd: number | null };

/** `GET /v1/budget`. */
export async function answerBudget(visit: Visit, policy: Policy): Promise<Response> {
  const { budget, standings } = await readBudget(visit.runtime, policy);
  rateHeaders(visit, standings);
  budgetHeaders(visit, budgetRoom(standings));
  return respond(visit, 200, JSON.stringify(budget));
}

export async function readBudget(
  { books }: Runtime,
  { token, workspace }: Policy,
): Promise<{ budget: TokenBudget; standings: Standing[] }> {
  await books.sweepIfDue();
  const scopes = [workspace.scope, ...token.line];
  const standings = standingsOf(scopes, await books.states(scopes.map(({ key }) => key)));
  const own = standings?.at(-1);
  if (!standings || !own) throw unknownToken();
  const room = budgetRoom(standings);
  const { id, name, limits, expiresAt } = token;
  const remainingUsd = room ? toUsd(Math.max(0, room.free)) : null;
  return {
    budget: { id, name, limits, expiresAt, ...spendReport(limits, own.state), remainingUsd },
    standings,
  };
}

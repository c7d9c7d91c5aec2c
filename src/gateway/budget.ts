import { standingsOf, tightestBudget } from "../ledger/judge";
import { spendReport } from "../ledger/scopes";
import { toUsd } from "../pricing/money";
import { PolicyChanged } from "./admit";
import { budgetHeaders, budgetRoom, rateHeaders } from "./headers";
import type { Policy } from "./policy";
import { respond } from "./respond";
import type { Visit } from "./visit";

/** `GET /v1/budget`. `remainingUsd` is what the token can still spend, which a workspace's budget may lower. */
export async function answerBudget(visit: Visit, { token, workspace }: Policy): Promise<Response> {
  const { books } = visit.runtime;
  await books.sweepIfDue();
  const states = await books.states([workspace.scope.key, token.scope.key]);
  const standings = standingsOf([workspace.scope, token.scope], states);
  const [, own] = states;
  if (!standings || !own) throw new PolicyChanged();
  rateHeaders(visit, standings);
  budgetHeaders(visit, budgetRoom(standings));

  const free = tightestBudget(standings, (state, period) => state.spent[period] + state.held);
  const { id, name, limits, expiresAt } = token;
  const remainingUsd = free ? toUsd(Math.max(0, free.nanos)) : null;
  return respond(
    visit,
    200,
    JSON.stringify({ id, name, limits, expiresAt, ...spendReport(limits, own), remainingUsd }),
  );
}

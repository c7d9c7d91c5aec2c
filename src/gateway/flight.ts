import type { RequestRecord } from "../db/schema";
import { Refusal } from "../errors";
import type { ScopeKey } from "../ledger/ledger";
import type { Ticket } from "./admit";
import { authorize } from "./authenticate";
import type { Keeper } from "./cache/keeper";
import type { Ending } from "./charge";
import { checkPlan } from "./check-plan";
import { OpenRequest } from "./open-request";
import type { Plan } from "./plan";
import { type Policy, usableKeys } from "./policy";
import { closingRecord } from "./record";
import { reportSettled } from "./report";
import { keyGone } from "./token-status";
import type { Visit } from "./visit";

/** An open request to a provider. */
export class Flight extends OpenRequest<Ticket> {
  readonly keyScope: ScopeKey;
  /** Whether the provider may have the request, and so may bill it. */
  sent = false;
  /** Whether another target could still take the request over. */
  hasFallback = false;
  firstTokenAt: number | undefined;
  /** Set when the answer may go into the cache. */
  keeper: Keeper | undefined;
  /** Whether it was stopped for being too slow, which another target may not be. */
  overdue = false;
  #waitTimer: NodeJS.Timeout | undefined;

  constructor(
    visit: Visit,
    readonly plan: Plan,
    ticket: Ticket,
    policy: Policy,
  ) {
    super(visit, ticket, policy);
    this.keyScope = plan.key.scope.key;
  }

  recheck(policy: Policy): void {
    const { visit, plan } = this;
    authorize(visit, plan.endpoint.permission, policy);
    checkPlan(plan, policy);
    if (!usableKeys(policy).some(({ id }) => id === plan.key.id)) throw keyGone();
  }

  closingRecord(ending: Ending, now: number): RequestRecord {
    return closingRecord(this, ending, now);
  }

  report(record: RequestRecord, now: number): void {
    reportSettled(this, record, now);
  }

  /** Gives up on the target if it has not begun its answer within its alias's timeout. */
  limitWait(): void {
    const seconds = this.policy.workspace.aliases.get(this.plan.aliases[0] ?? "")?.timeoutSeconds;
    if (!seconds) return;
    this.#waitTimer = setTimeout(() => {
      this.overdue = !this.stoppedBy;
      this.stop(new Refusal("upstream_timeout", `The provider did not begin its answer in ${seconds} s.`));
    }, seconds * 1000);
  }

  endWait(): void {
    clearTimeout(this.#waitTimer);
  }
}

import { Refusal } from "../errors";
import type { Ticket } from "./admit";
import type { Keeper } from "./cache/keeper";
import type { Plan } from "./plan";
import type { Policy } from "./policy";
import type { Visit } from "./visit";

/** A request between its admission and its settlement. */
export class Flight {
  readonly admittedAt = Date.now();
  /** Whether the provider may have the request, and so may bill it. */
  sent = false;
  /** Whether another target could still take the request over. */
  hasFallback = false;
  firstTokenAt: number | undefined;
  /** Set when the answer may go into the cache. */
  keeper: Keeper | undefined;
  /** Why it was stopped from outside, if it was. */
  stoppedBy: Refusal | "client" | undefined;
  /** Whether that was for being too slow, which another target may not be. */
  overdue = false;
  #waitTimer: NodeJS.Timeout | undefined;
  /** Set by the first call to `settle`. */
  settlement: Promise<void> | undefined;
  /** An AbortSignal would outlive minor collections, and keep the whole request alive with it. */
  readonly #onStop: (() => void)[] = [];
  readonly #onLanding: (() => void)[] = [];

  constructor(
    readonly visit: Visit,
    readonly plan: Plan,
    readonly ticket: Ticket,
    /** The watcher replaces it when the policy changes and still allows the request. */
    public policy: Policy,
  ) {}

  /** Cuts the call to the provider. Whichever step is waiting on that call then ends the request. */
  stop(reason: Refusal | "client"): void {
    if (this.stoppedBy) return;
    this.stoppedBy = reason;
    for (const listener of this.#onStop) listener();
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

  /** Called once it is settled. */
  land(): void {
    for (const listener of this.#onLanding) listener();
  }

  whenLanded(listener: () => void): void {
    this.#onLanding.push(listener);
  }

  /** Calls `listener` when it is stopped, or now if it has been. */
  readonly whenStopped = (listener: () => void): void => {
    if (this.stoppedBy) listener();
    else this.#onStop.push(listener);
  };
}

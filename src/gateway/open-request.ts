import type { RequestRecord } from "../db/schema";
import type { Refusal } from "../errors";
import type { ScopeKey } from "../ledger/ledger";
import type { Hold } from "./admit";
import type { Ending } from "./charge";
import type { Policy } from "./policy";
import type { Visit } from "./visit";

/** A request between its admission and its settlement: all that the watcher and `settle` need of it. */
export abstract class OpenRequest<Held extends Hold = Hold> {
  readonly admittedAt = Date.now();
  /** Whether it only listens, and so has no end to wait for. */
  readonly standing: boolean = false;
  /** Why it was stopped from outside, if it was. */
  stoppedBy: Refusal | "client" | undefined;
  /** Set by the first call to `settle`. */
  settlement: Promise<void> | undefined;
  /** An AbortSignal would outlive minor collections, and keep the whole request alive with it. */
  readonly #onStop: (() => void)[] = [];
  readonly #onLanding: (() => void)[] = [];

  constructor(
    readonly visit: Visit,
    readonly ticket: Held,
    /** The watcher replaces it when the policy changes and still allows the request. */
    public policy: Policy,
  ) {}

  /** The vault key whose kill ends it. */
  abstract readonly keyScope: ScopeKey | undefined;
  /** Throws the refusal that a changed policy has for it, if any. */
  abstract recheck(policy: Policy): void;
  abstract closingRecord(ending: Ending, now: number): RequestRecord;
  /** Tells telemetry. */
  abstract report(record: RequestRecord, now: number): void;

  /** Cuts the upstream call. Whichever step is waiting on that call then ends the request. */
  stop(reason: Refusal | "client"): void {
    if (this.stoppedBy) return;
    this.stoppedBy = reason;
    for (const listener of this.#onStop) listener();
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

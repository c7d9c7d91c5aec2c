import { Refusal } from "../errors";
import { abandonedRecord } from "../ledger/books";
import { journalHolds } from "../ledger/journal";
import { LEASE_MS, type ScopeKey, type ScopeState } from "../ledger/ledger";
import { allKnown, stampsOf, tokenStatus } from "../ledger/scopes";
import type { Runtime } from "../runtime/runtime";
import type { OpenRequest } from "./open-request";
import { Slots } from "./slots";
import { keyGone, statusRefusal } from "./token-status";

const TICK_MS = 500;
const RENEW_MS = LEASE_MS / 3;
/** Open requests ride out a blip. Past this, a kill could be going unseen, so they are ended. */
const BLIND_MS = 10_000;

interface Watch {
  renewedAt: number;
  seenAt: number;
  journaled: boolean;
  rechecking: boolean;
}

/** Ends open requests whose token or key has died, and keeps the holds of the rest alive. One per instance. */
export class Watcher {
  readonly #runtime: Runtime;
  readonly #open = new Slots<[OpenRequest, Watch]>();
  #timer: NodeJS.Timeout | undefined;

  constructor(runtime: Runtime) {
    this.#runtime = runtime;
  }

  get flights(): OpenRequest[] {
    return this.#open.items.map(([flight]) => flight);
  }

  watch(flight: OpenRequest): void {
    const { admittedAt } = flight;
    const watch = { renewedAt: admittedAt, seenAt: admittedAt, journaled: false, rechecking: false };
    const remove = this.#open.add([flight, watch]);
    this.#timer ??= setInterval(() => void this.#tick(), TICK_MS).unref();
    flight.whenLanded(() => {
      remove();
      if (this.#open.size > 0) return;
      clearInterval(this.#timer);
      this.#timer = undefined;
    });
  }

  async #tick(): Promise<void> {
    const open = this.#open.items;
    const now = Date.now();
    try {
      const keys = [...new Set(open.flatMap(([flight]) => flight.ticket.scopes.map(({ key }) => key)))];
      const read = await this.#runtime.ledger.read(keys, now);
      const states = new Map(keys.map((key, index) => [key, read[index]]));
      for (const [flight, watch] of open) {
        watch.seenAt = now;
        this.#review(flight, watch, states);
      }
      await this.#keepHolds(open, now);
    } catch {
      for (const [flight] of open.filter(([, watch]) => Date.now() - watch.seenAt > BLIND_MS)) {
        flight.stop(
          new Refusal("store_unavailable", "The ledger cannot be reached, so this request was ended."),
        );
      }
    }
  }

  /** A kill is judged on the ledger's word alone, so that it never waits for Postgres. */
  #review(flight: OpenRequest, watch: Watch, states: Map<ScopeKey, ScopeState | undefined>): void {
    const { token, workspace } = flight.policy;
    const read = token.line.map(({ key }) => states.get(key));
    const line = allKnown(read) ? read : undefined;
    const shared = states.get(workspace.scope.key);
    const stale = !line || stampsOf(line).join() !== token.stamp || shared?.stamp !== workspace.stamp;
    const status = line && shared ? tokenStatus(token, line, shared) : "active";
    const keyStatus = (flight.keyScope && states.get(flight.keyScope)?.status) ?? "active";

    // A stale policy's expiry may have been extended since.
    if (status !== "active" && !(status === "expired" && stale)) flight.stop(statusRefusal(status));
    else if (keyStatus !== "active") flight.stop(keyGone());
    else if (stale && !watch.rechecking) void this.#recheck(flight, watch);
  }

  /** Ends a request that the changed policy would not let in. */
  async #recheck(flight: OpenRequest, watch: Watch): Promise<void> {
    watch.rechecking = true;
    try {
      const policy = await flight.visit.policies.current(flight.policy.token);
      flight.recheck(policy);
      flight.policy = policy;
    } catch (error) {
      if (error instanceof Refusal && error.code !== "store_unavailable") flight.stop(error);
    }
    watch.rechecking = false;
  }

  async #keepHolds(open: [OpenRequest, Watch][], now: number): Promise<void> {
    const { ledger, db } = this.#runtime;
    if (open.some(([, watch]) => now - watch.renewedAt >= RENEW_MS)) {
      await ledger.renew(
        open.map(([flight]) => flight.ticket.id),
        now,
      );
      for (const [, watch] of open) watch.renewedAt = now;
    }

    const fresh = open.filter(
      ([flight, watch]) => !watch.journaled && now - flight.admittedAt >= TICK_MS / 2,
    );
    if (ledger.outlivesProcess || fresh.length === 0) return;
    for (const [, watch] of fresh) watch.journaled = true;
    await journalHolds(
      db,
      fresh.map(([{ ticket }]) => abandonedRecord(ticket)),
    );
  }
}

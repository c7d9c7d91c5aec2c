import { setTimeout as sleep } from "node:timers/promises";
import { LRUCache } from "lru-cache";
import type { Logger } from "pino";
import type { Db } from "../db/database";
import { isOutage } from "../db/outage";
import { coalesce } from "../ledger/coalesce";
import type { ChangeListener } from "../ledger/save-entries";
import { within } from "../within";
import { deliverNext, pendingWebhooks } from "./deliver";
import { crossingOf, type Notice } from "./notice";
import { queueAlert } from "./queue";
import type { Sender } from "./send";
import { statusNotice } from "./status-notice";

/** How often Postgres is asked about a crossing that keeps being seen, and that can become news again. */
const ASK_AGAIN_MS = 60_000;
/** Longer than a vigil, so that an outage keeps no function alive. */
const OUTAGE_WAIT_MS = 40_000;
const MOST_UNSAVED = 1000;
/** A host that freezes an idle process is asked to wait for a retry that is no further off than this. */
const LONGEST_VIGIL_MS = 30_000;
const CLOSE_WAIT_MS = 1000;

interface Parts extends Sender {
  db: Db;
  log: Logger;
  appUrl: string | undefined;
  /** Keeps the process working after the current reply has ended, on a host that would freeze it. */
  waitUntil?(work: Promise<unknown>): void;
}

/** An instance's part in alerts: it stores what it sees, and sends what is due. No caller waits for either. */
export class Alerts {
  readonly #parts: Parts;
  readonly #seen = new LRUCache<string, true>({ max: 20_000 });
  readonly #unsaved: Notice[] = [];
  /** One attempt at a time for each webhook, so that a receiver that hangs holds up no other. */
  readonly #sending = new Set<string>();
  readonly #work = new Set<Promise<void>>();
  /** A new instance does not know what others left, and so is due for a look. */
  #dueAt = 0;
  #timer: NodeJS.Timeout | undefined;
  #closed = false;

  constructor(parts: Parts) {
    this.#parts = parts;
  }

  /** Asks no store about a crossing that this instance has already reported. */
  raise(notice: Notice): void {
    const crossing = crossingOf(notice);
    if (this.#seen.get(crossing) || this.#unsaved.length >= MOST_UNSAVED) return;
    // A budget's crossing names its window, and so never comes round again.
    this.#seen.set(crossing, true, { ttl: notice.facts.type === "budget.threshold" ? 0 : ASK_AGAIN_MS });
    this.#unsaved.push(notice);
    this.wake();
  }

  /** Queues the alert of a kill or a loop in the transaction that stores it. */
  readonly onChange: ChangeListener = async (tx, record) => {
    const notice = statusNotice(record);
    return notice && (await queueAlert(tx, notice, this.#parts.appUrl)) ? this.wake : undefined;
  };

  /** For traffic to call, since a frozen process's timer does not fire. It asks no store unless something is due. */
  sendIfDue(): void {
    if (Date.now() >= this.#dueAt) this.wake();
  }

  /** Wakes, and waits a while for the work to end. */
  flush(waitMs: number): Promise<void> {
    this.wake();
    return within(waitMs, this.#idle());
  }

  async close(): Promise<void> {
    await within(CLOSE_WAIT_MS, this.#idle());
    this.#closed = true;
    clearTimeout(this.#timer);
  }

  /** Sends all that is due, whichever instance queued it. */
  readonly wake = (): void => {
    if (this.#closed) return;
    this.#dueAt = Infinity;
    clearTimeout(this.#timer);
    this.#inBackground(this.#look());
  };

  readonly #look = coalesce(async (): Promise<void> => {
    const { db, appUrl } = this.#parts;
    for (const notice of [...this.#unsaved]) {
      await db.transaction((tx) => queueAlert(tx, notice, appUrl)).catch(this.#dropUnlessOutage);
      this.#unsaved.shift();
    }
    for (const { webhookId, dueAt } of await pendingWebhooks(db)) {
      if (!dueAt || this.#sending.has(webhookId)) continue;
      if (dueAt.getTime() > Date.now()) this.#wakeAt(dueAt.getTime());
      else this.#inBackground(this.#sendDue(webhookId));
    }
  });

  /** A notice that Postgres refuses must not block those behind it. */
  readonly #dropUnlessOutage = (err: unknown): void => {
    if (isOutage(err)) throw err;
    this.#parts.log.error({ err }, "Could not store an alert.");
  };

  async #sendDue(webhookId: string): Promise<void> {
    this.#sending.add(webhookId);
    try {
      while (!this.#closed && (await deliverNext(this.#parts.db, this.#parts, webhookId)));
    } finally {
      this.#sending.delete(webhookId);
    }
    this.wake();
  }

  #wakeAt(time: number): void {
    if (this.#closed || time >= this.#dueAt) return;
    this.#dueAt = time;
    const wait = time - Date.now();
    clearTimeout(this.#timer);
    this.#timer = setTimeout(this.wake, wait).unref();
    if (wait <= LONGEST_VIGIL_MS) this.#parts.waitUntil?.(sleep(wait + 100).then(() => this.#idle()));
  }

  #inBackground(work: Promise<void>): void {
    const done: Promise<void> = work
      .catch((err: unknown) => {
        this.#parts.log.warn({ err }, "Could not work on alerts. Trying again soon.");
        this.#wakeAt(Date.now() + OUTAGE_WAIT_MS);
      })
      .finally(() => this.#work.delete(done));
    this.#work.add(done);
    this.#parts.waitUntil?.(this.#idle());
  }

  async #idle(): Promise<void> {
    while (this.#work.size > 0) await Promise.all(this.#work);
  }
}

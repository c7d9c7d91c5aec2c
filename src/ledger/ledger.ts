import type { AuditRecord, RequestRecord } from "../db/schema";
import type { Period, Status } from "../limits";

/** Names a workspace, a vault key, a member or a token in the ledger. Made by `scopeKey`. */
export type ScopeKey = `${string}/${string}`;

/** The workspace is part of the name, so no call can reach another workspace's scope by its id. */
export function scopeKey(workspaceId: string, id: string = workspaceId): ScopeKey {
  return `${workspaceId}/${id}`;
}

/** What the ledger knows of one scope. Money is in nano-dollars. */
export interface ScopeState {
  status: Status;
  /** Replaced whenever the scope's policy changes. An instance that cached another stamp must reload. */
  stamp: string;
  /** Of a workspace: tokens of an earlier generation are dead. */
  generation: number;
  /** The time up to which the windows below have been rolled. */
  at: number;
  open: number;
  held: number;
  minuteRequests: number;
  minuteTokens: number;
  dayRequests: number;
  spent: Record<Period, number>;
}

/** A scope with its limits, as an instance has cached them. */
export interface Scope {
  key: ScopeKey;
  /** Absent for a vault key, whose policy is part of its workspace's. */
  stamp?: string;
  rpm?: number;
  rpd?: number;
  tpm?: number;
  concurrency?: number;
  budgets: Partial<Record<Period, number>>;
}

export interface AdmitRequest {
  /** Names the hold. Each attempt of a request has its own. */
  id: string;
  /** Whether an earlier attempt has counted the request against RPM and RPD. */
  counted: boolean;
  /** Set on a request that neither takes a place under `concurrency` nor needs one. */
  aside?: boolean;
  /** Notes to read in the same call. */
  notes: string[];
  now: number;
  /** The workspace comes first. */
  scopes: Scope[];
  /** The token's generation. */
  generation: number;
  /** Counted against TPM until the true figure is known. */
  tokens: number;
  /** The hold is `fixed + granted output × perOutputToken`. */
  fixed: number;
  perOutputToken: number;
  outputLimit: number;
  leastOutputLimit: number;
  /** Whether the caller could find a smaller `fixed`, if that would change the outcome. */
  canTighten: boolean;
  /** What is recorded, at the cost of the hold, if the request is never settled. */
  record: RequestRecord;
}

export type RateLimit = "rpm" | "rpd" | "tpm" | "concurrency";

export type Verdict =
  | { outcome: "admitted"; outputLimit: number; hold: number }
  /** A scope is unknown or not active, or the cached policy is stale. */
  | { outcome: "changed" }
  | { outcome: "tighten" }
  | { outcome: "limited"; scope: number; limit: RateLimit }
  | { outcome: "busy" | "exhausted"; scope: number; period: Period };

/** `states` follow the order of the scopes, and are empty when the outcome is "changed". */
export type Admission = Verdict & { states: ScopeState[]; notes: (string | undefined)[] };

export interface Settlement {
  now: number;
  id: string;
  scopes: ScopeKey[];
  /** Absent to release a hold whose request never reached the provider. */
  record?: RequestRecord;
  /** Set when the lease ran out, in which case the owner may still turn up and must then change nothing. */
  abandoned?: boolean;
}

/** A hold whose lease ran out. */
export interface OverdueHold {
  id: string;
  scopes: ScopeKey[];
  hold: number;
  outputLimit: number;
  record: RequestRecord;
}

export type ScopeChange = { status: Status } | { stamp: string } | { generation: number };

/** Waits in the ledger until Postgres has it. */
export type Entry =
  { type: "request"; record: RequestRecord } | { type: "change"; change: ScopeChange; audit: AuditRecord };

/** The head of the queue. */
export interface Page {
  entries: Entry[];
  /** What `acknowledge` takes. */
  ids: string[];
  /** Whether more may wait behind it. */
  full: boolean;
}

/** A hold lapses this long after it was placed or last renewed. */
export const LEASE_MS = 60_000;

/**
 * Counters, holds and statuses. Every method is atomic and safe to repeat, because a reply can be lost and
 * the call resent. A ledger that cannot be reached throws `store_unavailable`.
 */
export interface Ledger {
  readonly outlivesProcess: boolean;
  /** Whether a call is on its way by the end of the turn in which it is made, and no later one can overtake it. */
  readonly keepsOrder: boolean;
  /** Checks every scope and places a hold. Any other outcome uses up nothing. */
  admit(request: AdmitRequest): Promise<Admission>;
  /**
   * Swaps the hold for the true cost and queues the record. Returns the states after it, or undefined, having
   * done nothing, if a scope must be restored first.
   */
  settle(settlement: Settlement): Promise<ScopeState[] | undefined>;
  read(keys: ScopeKey[], now: number): Promise<(ScopeState | undefined)[]>;
  /** Adds a scope, unless the ledger has it already. */
  restore(key: ScopeKey, state: ScopeState): Promise<void>;
  /**
   * Applies a change and, given an audit record, queues both for Postgres. A killed scope keeps its status,
   * and a generation never falls.
   */
  change(key: ScopeKey, change: ScopeChange, audit?: AuditRecord): Promise<"changed" | "killed" | "unknown">;
  /** Notes are short texts that instances leave for each other. No limit depends on one. */
  readNotes(names: string[]): Promise<(string | undefined)[]>;
  writeNote(name: string, text: string, seconds: number): Promise<void>;
  renew(holdIds: string[], now: number): Promise<void>;
  overdue(now: number): Promise<OverdueHold[]>;
  /** The oldest entries of the queue. They stay in it until they are acknowledged. */
  peek(): Promise<Page>;
  acknowledge(ids: string[]): Promise<void>;
  close(): Promise<void>;
}

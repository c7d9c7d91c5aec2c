import type { Attempt, Token } from "../db/schema";
import type { Refusal } from "../errors";
import type { Runtime } from "../runtime/runtime";
import type { ProviderCall } from "../telemetry/report";
import type { PolicyCache } from "./policy-cache";
import type { Routing } from "./routing/routing";
import type { Watcher } from "./watcher";

/** What the host knows of a request and the gateway cannot see. */
export interface Connection {
  /** The caller's address, where the host can vouch for it. */
  address: string | undefined;
  /** The class of `Response` that the host sends fastest. */
  Reply: new (
    body: BodyInit | null,
    init: ResponseInit,
  ) => Response;
  /** Calls `listener` if the connection closes before the reply has ended, or has already. */
  whenClientLeaves(listener: () => void): void;
  /** Keeps the process working on `work` after the reply has ended. */
  waitUntil?(work: Promise<void>): void;
  /** When the host will end the process, finished or not. */
  deadline?: number;
  /** Stands in for a token, when the host has checked that the caller may act as it. */
  tokenHash?: string;
}

export type Caller = Pick<Connection, "address" | "tokenHash">;

/** One request to the gateway, with all that its steps need. */
export interface Visit extends Connection {
  id: string;
  request: Request;
  /** From `gatewayPath`. */
  path: string;
  url: URL;
  startedAt: number;
  /** The reply's headers so far. A refusal carries them too. */
  headers: Record<string, string>;
  /** Reads the body, once however often it is called. */
  body(): Promise<Uint8Array>;
  /** Frees the body, which a long stream would otherwise keep in memory. */
  forgetBody(): void;
  /** Set as soon as they are known, so that a refusal can be counted under them. */
  caller?: Token;
  model?: string;
  /** How many holds it has been given. */
  admissions: number;
  /** The attempts that failed and were followed by another, and what the last of them would have told the client. */
  attempts: Attempt[];
  lastFailure?: Refusal;
  /** For telemetry, which is told of a request once. */
  calls: ProviderCall[];
  reported: boolean;
  runtime: Runtime;
  routing: Routing;
  policies: PolicyCache;
  watcher: Watcher;
}

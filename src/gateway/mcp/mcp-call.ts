import type { RequestRecord } from "../../db/schema";
import { Refusal } from "../../errors";
import { mcpFault } from "../../providers/mcp-server";
import type { Hold } from "../admit";
import { authorize } from "../authenticate";
import type { Ending } from "../charge";
import { clientClosed, type Failure } from "../failure";
import { OpenRequest } from "../open-request";
import type { Policy } from "../policy";
import { durationOf, isoTime } from "../record";
import { report } from "../report";
import type { Visit } from "../visit";
import { type Access, accessTo, checkMessage } from "./access";
import type { Handles } from "./handles";
import type { Message } from "./message";

/** What a client asks of a server. A GET and a DELETE have no message. */
export interface Errand {
  access: Access;
  message: Message | undefined;
  handles: Handles;
  standing: boolean;
}

/** An open request to an MCP server. */
export class McpCall extends OpenRequest {
  readonly keyScope = undefined;
  override readonly standing: boolean;

  constructor(
    visit: Visit,
    readonly errand: Errand,
    ticket: Hold,
    policy: Policy,
  ) {
    super(visit, ticket, policy);
    this.standing = errand.standing;
  }

  recheck(policy: Policy): void {
    const { access: before, message } = this.errand;
    authorize(this.visit, undefined, policy);
    const access = accessTo(before.server.name, policy);
    checkMessage(access, message);
    const moved = access.server.id !== before.server.id || access.server.url !== before.server.url;
    // Nobody can tell which call an event on a standing stream belongs to.
    const relisted = this.standing && JSON.stringify(access.toolLists) !== JSON.stringify(before.toolLists);
    if (moved || relisted)
      throw new Refusal(
        "endpoint_not_allowed",
        "The MCP server, or the token's tools there, changed. Connect again.",
      );
    // The server stays, because it is the secret that was sent that must be kept out of the answer.
    before.toolLists = access.toolLists;
  }

  closingRecord({ status, error }: Ending, now: number): RequestRecord {
    return {
      ...this.ticket.record,
      status,
      error,
      durationMs: durationOf(this.visit, now),
      endedAt: isoTime(now),
    };
  }

  report(record: RequestRecord, now: number): void {
    report(this.visit, { action: "mcp", server: this.errand.access.server.name }, record, now);
  }

  /** What the client is told and what is recorded when the call is stopped or breaks. */
  failure(error: unknown): Failure {
    if (this.stoppedBy === "client") {
      const closed = clientClosed(false);
      // That is how a standing stream ends when all is well.
      return this.standing ? { ...closed, ending: endingWith(200) } : closed;
    }
    const refusal = this.stoppedBy ?? mcpFault(this.errand.access.server, error);
    return { refusal, ending: endingWith(refusal.status, refusal.code) };
  }
}

export function endingWith(status: number, error: string | null = null): Ending {
  return { status, error, billable: false };
}

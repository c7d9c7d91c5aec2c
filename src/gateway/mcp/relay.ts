import type { Answer } from "../../providers/answer";
import { respond } from "../respond";
import { settle } from "../settle";
import { endingWith, type McpCall } from "./mcp-call";
import { LARGEST_MESSAGE, relayEvents } from "./relay-events";
import { screen } from "./screen";

/** A server may decline a standing stream, or to end a session, and nothing is wrong. */
const NOT_OFFERED = 405;

/** Passes on a server's answer. Of its headers, the client gets the session's id and `Retry-After` alone. */
export async function relay(call: McpCall, answer: Answer): Promise<Response> {
  const { visit, errand } = call;
  const { status, headers } = answer;
  const session = headers["mcp-session-id"];
  if (typeof session === "string") {
    const known =
      errand.message?.method === "initialize" ? null : visit.request.headers.get("mcp-session-id");
    visit.headers["mcp-session-id"] = known ?? errand.handles.seal("session", session);
  }
  const wait = String(headers["retry-after"]);
  if (/^\d{1,6}$/.test(wait)) visit.headers["retry-after"] = wait;

  const type = String(headers["content-type"]).toLowerCase();
  if (status === 200 && type.startsWith("text/event-stream")) {
    call.ticket.record.stream = true;
    return relayEvents(call, answer);
  }
  const { text } = screen(errand.access, await answer.text(LARGEST_MESSAGE));
  const failed = status >= 400 && (status !== NOT_OFFERED || errand.message);
  await settle(call, endingWith(status, failed ? "upstream_error" : null));
  // A server's page must not become a page of this origin.
  return respond(
    visit,
    status,
    text || null,
    type.startsWith("application/json") ? "application/json" : "text/plain; charset=utf-8",
  );
}

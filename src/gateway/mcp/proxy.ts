import { Refusal } from "../../errors";
import { callMcpServer } from "../../providers/mcp-server";
import { stopAfter } from "../../providers/upstream";
import { bodyText } from "../../read-body";
import { admitFree } from "../admit";
import { authorize } from "../authenticate";
import { printable } from "../headers";
import type { Policy } from "../policy";
import { blankRecord } from "../record";
import { secureSettlement, settle } from "../settle";
import type { Visit } from "../visit";
import { accessTo, checkMessage, isNotification } from "./access";
import { Handles } from "./handles";
import { type Errand, McpCall } from "./mcp-call";
import { readMessage } from "./message";
import { relay } from "./relay";
import { respondWithRpcError } from "./rpc-error";
import { serverHeaders } from "./server-headers";

const PROVIDER = "mcp";
const STANDING_METHODS = new Set<string | undefined>(["subscriptions/listen", "events/stream"]);
/** For one token at one server, on one instance. `concurrency` does not bound them. */
const MOST_STANDING = 32;
const CANCEL_WAIT_MS = 2000;

/** The path of every request to `/api/mcp/{server}`. */
export async function proxyMcp(visit: Visit, name: string, policy: Policy): Promise<Response> {
  const errand = await readErrand(visit, name, policy);
  const { access, message, handles, standing } = errand;
  const headers = serverHeaders(visit.request.headers, message, handles);
  const call = await board(visit, errand, policy);
  visit.forgetBody();
  try {
    if (standing) checkRoom(call);
    visit.whenClientLeaves(() => call.stop("client"));
    call.whenStopped(() => cancelAtServer(call, headers));
    const answer = await callMcpServer(visit.runtime.upstream, access.server, {
      method: message ? "POST" : standing ? "GET" : "DELETE",
      headers,
      body: message?.text,
      patient: standing,
      whenStopped: call.whenStopped,
    });
    return await relay(call, answer);
  } catch (error) {
    const { refusal, ending } = call.failure(error);
    await settle(call, ending);
    return respondWithRpcError(visit, refusal, message?.id);
  }
}

async function readErrand(visit: Visit, name: string, policy: Policy): Promise<Errand> {
  const { method } = visit.request;
  visit.headers["x-boltvault-provider"] = PROVIDER;
  visit.model = name;
  authorize(visit, undefined, policy);
  const access = accessTo(name, policy);
  const message = method === "POST" ? readMessage(bodyText(await visit.body())) : undefined;
  if (message?.tool) visit.model = `${name}/${message.tool}`;
  checkMessage(access, message);
  const handles = new Handles(visit.runtime.keyring, policy.token, access.server);
  return { access, message, handles, standing: method === "GET" || STANDING_METHODS.has(message?.method) };
}

async function board(visit: Visit, errand: Errand, policy: Policy): Promise<McpCall> {
  const { access, message, standing } = errand;
  const record = {
    ...blankRecord(visit, policy.token),
    keyId: access.server.id,
    provider: PROVIDER,
    model: printable(visit.model ?? "", 200),
  };
  // An open call may be waiting for a reply or a cancellation, so those cannot wait for its place.
  const aside = standing || !message?.method || isNotification(message);
  const call = new McpCall(visit, errand, await admitFree(visit, policy, record, aside), policy);
  visit.watcher.watch(call);
  secureSettlement(call);
  return call;
}

function checkRoom({ visit, ticket }: McpCall): void {
  const { tokenId, keyId } = ticket.record;
  const alike = visit.watcher.flights.filter(
    ({ standing, ticket: { record } }) => standing && record.tokenId === tokenId && record.keyId === keyId,
  );
  if (alike.length <= MOST_STANDING) return;
  throw new Refusal(
    "rate_limited",
    `A token keeps at most ${MOST_STANDING} streams open to one server. Close one.`,
    { retryAfterSeconds: 5 },
  );
}

/** In a session, a server goes on with a call whose connection has closed, until it is told not to. */
function cancelAtServer({ visit, errand, stoppedBy }: McpCall, headers: Record<string, string>): void {
  const requestId = errand.message?.id;
  if (stoppedBy === "client" || requestId === undefined || !headers["mcp-session-id"]) return;
  const kept = Object.entries(headers).filter(([name]) => !/^mcp-(method|name|param-)/.test(name));
  const told = callMcpServer(visit.runtime.upstream, errand.access.server, {
    method: "POST",
    headers: Object.fromEntries(kept),
    body: JSON.stringify({ jsonrpc: "2.0", method: "notifications/cancelled", params: { requestId } }),
    whenStopped: stopAfter(CANCEL_WAIT_MS),
  }).then(
    (answer) => answer.cancel(),
    () => {},
  );
  visit.waitUntil?.(told);
}

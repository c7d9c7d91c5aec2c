import { Readable } from "node:stream";
import { StringDecoder } from "node:string_decoder";
import { Refusal } from "../../errors";
import type { Answer } from "../../providers/answer";
import { withoutCredential } from "../../providers/mcp-server";
import { SSE_COMMENT, type SseFrame, SseSplitter, sseFrame } from "../../wire/sse";
import { within } from "../../within";
import type { Ending } from "../charge";
import { BUFFER_BYTES, ERROR_WAIT_MS, KEEP_ALIVE_MS } from "../relay-stream";
import { respondWithStream } from "../respond";
import { settle } from "../settle";
import { endingWith, type McpCall } from "./mcp-call";
import { rpcError } from "./rpc-error";
import { screen } from "./screen";

export const LARGEST_MESSAGE = 32 * 1024 * 1024;

/**
 * Relays a server's events, each once it is whole, so that no credential can hide between two chunks. The answer
 * waits until the call is settled, so that the client's next call does not run into this one's hold.
 */
export function relayEvents(call: McpCall, answer: Answer): Response {
  const { visit, errand } = call;
  const id = errand.message?.id;
  const decoder = new StringDecoder();
  const splitter = new SseSplitter();
  const client = new Readable({
    highWaterMark: BUFFER_BYTES,
    read() {
      fullSince = undefined;
      pump();
    },
  });
  let fullSince: number | undefined;
  let over = false;
  let resumable = false;

  const send = (text: string): void => {
    if (text && !client.destroyed && !client.push(text)) fullSince ??= Date.now();
  };

  const finish = async (lastWords: string, ending: Ending): Promise<void> => {
    over = true;
    clearInterval(timer);
    answer.cancel();
    const settled = settle(call, ending);
    await (ending.error ? within(ERROR_WAIT_MS, settled) : settled);
    send(lastWords);
    client.push(null);
  };

  const breakOff = (error: unknown): void => {
    if (over) return;
    const { refusal, ending } = call.failure(error);
    // Left without an answer, a client that has an event's id comes back for the rest.
    const silent = id === undefined || (resumable && !call.stoppedBy && !(error instanceof Refusal));
    void finish(silent ? "" : sseFrame(rpcError(refusal, id), "message"), ending);
  };

  const pass = (frame: SseFrame | undefined): void => {
    if (!frame || over) return;
    const { text, message } = screen(errand.access, frame.data ?? "");
    resumable ||= /^id:/m.test(frame.raw);
    const event = rewrite(call, frame, text);
    const isAnswer = id !== undefined && message?.id === id && !("method" in message);
    if (isAnswer) void finish(event, endingWith(answer.status));
    else send(event);
  };

  const end = (): void => {
    // An event that lacks only its blank line is whole. Half of one could hold half of the credential.
    const last = splitter.flush();
    if (last?.data && screen(errand.access, last.data).message) pass(last);
    if (over) return;
    if (id === undefined || resumable) void finish("", endingWith(answer.status));
    else
      breakOff(
        new Refusal("upstream_error", "The MCP server closed the stream before it answered. Try again."),
      );
  };

  const pump = (): void => {
    try {
      while (!over && fullSince === undefined) {
        const chunk = answer.read();
        if (chunk === undefined) return;
        if (chunk === null) end();
        else for (const frame of splitter.push(decoder.write(chunk))) pass(frame);
        if (splitter.pendingLength > LARGEST_MESSAGE)
          throw new Refusal("upstream_error", "The MCP server's message is over 32 MB. Ask for less.");
      }
    } catch (error) {
      breakOff(error);
    }
  };

  const timer = setInterval(() => {
    if (fullSince === undefined) send(SSE_COMMENT);
    else if (Date.now() - fullSince >= visit.runtime.settings.upstreamTimeoutMs) call.stop("client");
  }, KEEP_ALIVE_MS);

  client.on("close", () => over || call.stop("client")).on("error", () => {});
  // Neither host sends the headers before the first bytes.
  send(SSE_COMMENT);
  call.whenStopped(() => breakOff(undefined));
  answer.watch(pump);
  return respondWithStream(visit, answer.status, client, "text/event-stream");
}

/** The event with its id sealed, and with `data` in place of its own. */
function rewrite({ errand: { access, handles } }: McpCall, frame: SseFrame, data: string): string {
  const fields = frame.raw.split(/[\r\n]+/).flatMap((line) => {
    if (/^(event|retry):/.test(line)) return withoutCredential(access.server, line, "answer");
    const id = /^id: ?(.+)/.exec(line)?.[1];
    return id ? `id: ${handles.seal("event", id)}` : [];
  });
  if (frame.data !== undefined) fields.push(`data: ${data.replaceAll("\n", "\ndata: ")}`);
  return fields.length > 0 ? `${fields.join("\n")}\n\n` : "";
}

import { once } from "node:events";
import { createServer, type IncomingMessage } from "node:http";
import type { AddressInfo } from "node:net";
import { buffer } from "node:stream/consumers";
import { readForm } from "./media";
import { Reply } from "./reply";
import { type Account, serve } from "./serve";
import type { Answer, BillLine, SeenRequest } from "./types";

export type { Answer, BillLine, SeenRequest };
export type Provider = Awaited<ReturnType<typeof startProvider>>;

type Script = Answer | ((request: SeenRequest) => Answer);

/** A provider that speaks every wire and keeps its own bill. It judges the gateway, so it imports none of it. */
export async function startProvider({
  secret,
  front = serve,
  port = 0,
}: {
  secret?: string;
  front?: typeof serve;
  port?: number;
} = {}) {
  const requests: SeenRequest[] = [];
  const bill: BillLine[] = [];
  const queue: Answer[] = [];
  let usual: Script = {};
  let open = 0;
  const account: Account = {
    secret,
    bill,
    nextAnswer: (request) => queue.shift() ?? (typeof usual === "function" ? usual(request) : usual),
  };

  const server = createServer(async (incoming, response) => {
    const reply = new Reply(response);
    open++;
    response.once("close", () => open--);
    try {
      const request = await read(incoming, reply);
      requests.push(request);
      await front(request, reply, account);
    } catch (error) {
      if (response.headersSent) response.destroy();
      else reply.send(500, { error: { message: `The simulator failed: ${error}` } });
    }
  });
  // Closing an idle connection would race with a client that is about to use it again.
  server.keepAliveTimeout = 0;
  await once(server.listen({ host: "127.0.0.1", port, backlog: 2048 }), "listening");

  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`,
    requests,
    bill,
    /** How many replies have not ended. */
    get open() {
      return open;
    },
    /** Queues answers for the next calls that are billed. */
    next(...answers: Answer[]) {
      queue.push(...answers);
    },
    /** Sets the answer for when the queue is empty. */
    always(script: Script) {
      usual = script;
    },
    reset() {
      for (const list of [requests, bill, queue]) list.length = 0;
      usual = {};
    },
    async close() {
      const closed = new Promise((resolve) => server.close(resolve));
      server.closeAllConnections();
      await closed;
    },
  };
}

async function read(incoming: IncomingMessage, reply: Reply): Promise<SeenRequest> {
  const bytes = await buffer(incoming);
  const text = bytes.toString();
  const { method = "", url: path = "", headers } = incoming;
  const type = headers["content-type"] ?? "";
  const content = type.startsWith("multipart/")
    ? await readForm(bytes, type)
    : { body: parse(text), files: [] };
  return { method, path, headers, text, ...content, closed: reply.closed };
}

function parse(text: string) {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

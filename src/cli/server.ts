import { once } from "node:events";
import { createServer, type IncomingMessage, type RequestListener, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { setTimeout as sleep } from "node:timers/promises";
import type { ServerRequest } from "srvx";
import { FastResponse, toNodeHandler } from "srvx/node";
import { clientAddress } from "../addresses";
import { SetupError } from "../errors";
import { isGatewayPath } from "../gateway/endpoint";
import { Gateway } from "../gateway/gateway";
import type { Runtime } from "../runtime/runtime";
import { ADDRESS_HEADER, shareRuntime } from "../runtime/shared";
import { listeningOrigin } from "./address-file";
import { keepingBuiltIns, quietContexts } from "./contain-next";
import { hasMalformedPath, refuseMalformedPath } from "./malformed-path";
import { packageRoot } from "./package-root";

/** Open requests get this long to finish on shutdown. It leaves time to settle within Docker's ten seconds. */
const SHUTDOWN_GRACE_MS = 8000;

export interface Server {
  origin: string;
  close(): Promise<void>;
}

/** Serves gateway paths directly, which is faster and can see the socket, and hands all else to Next.js. */
export async function startServer(runtime: Runtime, dev: boolean): Promise<Server> {
  const { host, port, trustedProxies } = runtime.settings;
  const gateway = Gateway.of(runtime);
  const addressOf = ({ socket, headers }: IncomingMessage): string | undefined =>
    clientAddress(socket.remoteAddress, headers["x-forwarded-for"]?.toString(), trustedProxies);
  const toGateway = toNodeHandler((request: ServerRequest) => {
    const { req, res } = (request.runtime?.node ?? {}) as { req: IncomingMessage; res: ServerResponse };
    return gateway.fetch(request, {
      address: addressOf(req),
      Reply: FastResponse,
      whenClientLeaves: (listener) =>
        res.destroyed ? listener() : res.once("close", () => res.writableEnded || listener()),
    });
  });

  // Longer than a load balancer's usual 60 s, so that it never reuses a socket that is being closed.
  const server = createServer({ keepAliveTimeout: 65_000 });
  await once(server.listen({ host, port, backlog: 4096 }), "listening").catch(
    (error: NodeJS.ErrnoException) => {
      throw new SetupError(`Cannot listen on ${host}:${port} (${error.code}). Set PORT or HOST to another.`);
    },
  );
  const bound = (server.address() as AddressInfo).port;

  shareRuntime(runtime);
  const noteNextRequest = quietContexts();
  const dashboard = keepingBuiltIns(() => startDashboard({ dev, port: bound, httpServer: server }));
  let closing = false;
  server.on("request", (request, response) => {
    if (closing) return void response.writeHead(503, { connection: "close", "retry-after": "1" }).end();
    if (isGatewayPath(request.url ?? "")) return void toGateway(request, response);
    if (hasMalformedPath(request)) return refuseMalformedPath(response);
    request.headers[ADDRESS_HEADER] = addressOf(request) ?? "";
    // With the build's preview key in this header, Next.js skips proxy.ts. Whoever has the package has that key.
    delete request.headers["x-prerender-revalidate"];
    noteNextRequest(response);
    void dashboard.then((toNext) => toNext(request, response));
  });
  await dashboard;

  return {
    origin: listeningOrigin(host, bound),
    async close() {
      closing = true;
      server.close();
      await gateway.close(SHUTDOWN_GRACE_MS);
      // The last frames are still on their way out.
      await sleep(100);
      server.closeAllConnections();
    },
  };
}

async function startDashboard(options: {
  dev: boolean;
  port: number;
  httpServer: ReturnType<typeof createServer>;
}): Promise<RequestListener> {
  // Next.js reads these as it loads.
  Object.assign(process.env, {
    NODE_ENV: options.dev ? "development" : "production",
    NEXT_TELEMETRY_DISABLED: "1",
  });
  const { default: next } = await import("next");
  const app = next({ ...options, dir: packageRoot(), quiet: !options.dev });
  await app.prepare();
  return app.getRequestHandler();
}

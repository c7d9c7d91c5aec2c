import { createTRPCClient, httpLink, type TRPCClient } from "@trpc/client";
import type { AppRouter } from "../../api/router";
import { Failure, Unreachable } from "../failure";
import { type ClientOptions, locate, type Target } from "./locate";

export type Api = TRPCClient<AppRouter>;

/** Longer than the slowest procedure, which is a round of re-sealing. */
const TIMEOUT_SECONDS = 45;

export function connect(options: ClientOptions): Api {
  return apiOf(locate(options));
}

export function apiOf({ origin, key, keySource }: Target): Api {
  const link = httpLink({
    url: `${origin}/api/trpc`,
    headers: { authorization: `Bearer ${key}` },
    async fetch(url, init) {
      const { status, body } = await fetchJson(new URL(String(url)), init as RequestInit);
      if (status === 401) {
        throw new Failure(
          `${origin} refused ${keySource}. Set ADMIN_KEY to that server's admin key or a live bva_ management key.`,
        );
      }
      // A server that is not set up answers before tRPC does, and so not in its form.
      if (status !== 200) throw new (status >= 500 ? Unreachable : Failure)(errorMessage(body, status));
      return Response.json(body);
    },
  });
  return createTRPCClient<AppRouter>({ links: [link] });
}

/** Whether a call failed for a reason that may pass. tRPC wraps what its `fetch` throws. */
export function isOutage(error: unknown): boolean {
  return error instanceof Unreachable || (error instanceof Error && error.cause instanceof Unreachable);
}

export function errorMessage(body: unknown, status: number): string {
  const message = (body as { error?: { message?: unknown } } | null)?.error?.message;
  return typeof message === "string" ? message : `The server answered ${status}. Check that it is Boltvault.`;
}

export async function fetchJson(url: URL, init?: RequestInit): Promise<{ status: number; body: unknown }> {
  const signal = AbortSignal.timeout(TIMEOUT_SECONDS * 1000);
  const unreachable = (error: Error): never => {
    const { code, message } = (error.cause ?? error) as NodeJS.ErrnoException;
    const reason = signal.aborted ? `no answer in ${TIMEOUT_SECONDS} s` : (code ?? message);
    throw new Unreachable(
      `Boltvault is not running at ${url.origin}, or cannot be reached (${reason}). Start it with \`npm start\` or \`boltvault serve\`, or name another with --url.`,
    );
  };
  // A redirect would take a provider key in the body to wherever it points.
  const response = await fetch(url, { ...init, signal, redirect: "manual" }).catch(unreachable);
  const text = await response.text().catch(unreachable);
  try {
    return { status: response.status, body: JSON.parse(text) };
  } catch {
    throw new Unreachable(
      `${url.origin} answered ${response.status}, and not as Boltvault does. Check the address, and whether it needs https.`,
    );
  }
}

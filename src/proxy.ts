import type { NextFetchEvent, NextProxy, NextRequest } from "next/server";
import { withContentPolicy } from "./app/content-policy";
import { readSettings } from "./runtime/settings";

/** No gateway path may match: Next.js buffers the body of a request that does, and cuts it at 10 MB. */
export const config = {
  matcher: [
    "/((?!/|(?:api|_next|v1|v1beta|proxy|chat|responses|messages|embeddings|audio|images|models)(?:/|$)).*)",
    "/api/(admin|trpc|playground|join)/:path*",
  ],
};

let chosen: Promise<NextProxy | undefined> | undefined;

export default async function proxy(
  request: NextRequest,
  event: NextFetchEvent,
): Promise<Awaited<ReturnType<NextProxy>>> {
  chosen ??= choose();
  return ((await chosen) ?? withContentPolicy)(request, event);
}

async function choose(): Promise<NextProxy | undefined> {
  let settings: ReturnType<typeof readSettings>;
  try {
    settings = readSettings(process.env);
  } catch {
    // The page or route meets the same error, and explains it.
    return undefined;
  }
  return settings.clerk && (await import("./app/clerk-proxy")).clerkProxy(settings.clerk, settings.appUrl);
}

import type { IncomingMessage, ServerResponse } from "node:http";
import { Refusal } from "../errors";

/** Next.js answers 500 to a path that it cannot decode, before any route could refuse it. */
export function hasMalformedPath({ url = "" }: IncomingMessage): boolean {
  try {
    decodeURIComponent(url.replace(/\?.*/s, ""));
    return false;
  } catch {
    return true;
  }
}

export function refuseMalformedPath(response: ServerResponse): void {
  const { status, code, message } = new Refusal(
    "invalid_request",
    "The path has a malformed % escape. Encode it as UTF-8, and write % itself as %25.",
  );
  response
    .writeHead(status, { "content-type": "application/json", "x-boltvault-error": code })
    .end(JSON.stringify({ error: { code, message } }));
}

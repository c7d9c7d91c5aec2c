import type { Connection } from "./visit";

/** CORS can be open because a token is never a cookie. */
export const CORS_HEADERS = { "access-control-allow-origin": "*", "access-control-expose-headers": "*" };

export function preflight(request: Request, Reply: Connection["Reply"]): Response {
  const headers = {
    ...CORS_HEADERS,
    "access-control-allow-methods": "GET, POST, DELETE",
    // "*" would not cover Authorization.
    "access-control-allow-headers": request.headers.get("access-control-request-headers") ?? "authorization",
    "access-control-max-age": "86400",
  };
  return new Reply(null, { status: 204, headers });
}

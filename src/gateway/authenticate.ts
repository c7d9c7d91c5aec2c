import { inNetworks } from "../addresses";
import { Refusal } from "../errors";
import type { EndpointName } from "../limits";
import { credentialHash } from "../vault/credential";
import type { WireName } from "../wire/metering";
import type { Policy } from "./policy";
import { statusRefusal } from "./token-status";
import type { Visit } from "./visit";

/** Finds the policy of the request's token. */
export function authenticate(visit: Visit, wire?: WireName): Promise<Policy> {
  const { headers } = visit.request;
  // A client may fill one header with a placeholder and send its token in another.
  const given = [
    headers.get("authorization")?.replace(/^bearer\s+/i, ""),
    headers.get("x-api-key"),
    headers.get("api-key"),
    headers.get("x-goog-api-key"),
    wire === "gemini" ? visit.url.searchParams.get("key") : null,
  ];
  const token = given.find((value) => value?.startsWith("bvt_"));
  const hash = visit.tokenHash ?? (token && credentialHash("bvt", token));
  if (hash) return visit.policies.get(hash, visit);

  const problem = token
    ? "The token is malformed: part of it is missing or changed. Copy it again."
    : "No Boltvault token was sent. Use a bvt_ token as the API key, for example `Authorization: Bearer bvt_…`.";
  throw new Refusal("invalid_token", problem);
}

/** The checks that need no body. */
export function authorize(visit: Visit, permission: EndpointName | undefined, { token }: Policy): void {
  if (token.expiresAt && token.expiresAt.getTime() <= Date.now()) throw statusRefusal("expired");

  if (token.networkLists.some((networks) => !inNetworks(visit.address, networks))) {
    const problem = visit.address
      ? `This token may not be used from ${visit.address}. Add the address to its ips, or set TRUSTED_PROXIES if it is a proxy's.`
      : "This token has an IP list, and this server cannot see the caller's address. Run it with `npm start`.";
    throw new Refusal("ip_not_allowed", problem);
  }

  const { endpoints } = token.limits;
  if (endpoints && permission && !endpoints.includes(permission)) {
    const problem = `This token is limited to ${endpoints.join(", ") || "no endpoint"}. Add "${permission}" to its endpoints.`;
    throw new Refusal("endpoint_not_allowed", problem);
  }
}

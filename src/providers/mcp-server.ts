import type { McpServer } from "../db/schema";
import { Refusal } from "../errors";
import { mcpServerBinding } from "../vault/bindings";
import type { Keyring } from "../vault/keyring";
import { PrivateAddressError } from "./address-guard";
import type { Answer } from "./answer";
import type { Upstream, UpstreamRequest } from "./upstream";
import { withoutSecret } from "./without-secret";

export interface McpTarget extends Pick<McpServer, "id" | "name" | "url" | "header"> {
  /** Opens the secret when it is first needed. It may begin with a scheme, such as `Basic `. */
  secret(): string | undefined;
}

export function mcpTarget(keyring: Keyring, row: McpServer): McpTarget {
  const { id, name, url, header, sealedSecret } = row;
  let opened: string | undefined;
  const secret = (): string | undefined => {
    if (sealedSecret) opened ??= keyring.open(sealedSecret, mcpServerBinding(row));
    return opened;
  };
  return { id, name, url, header, secret };
}

/** The one way in which an MCP server's credential leaves the process. Resolves when the server's headers arrive. */
export async function callMcpServer(
  upstream: Upstream,
  target: McpTarget,
  request: Omit<UpstreamRequest, "path">,
): Promise<Answer> {
  const { name, header } = target;
  const { origin, pathname, search } = new URL(target.url);
  const secret = target.secret();
  const headers = { ...request.headers };
  if (secret)
    headers[header] = header === "authorization" && !secret.includes(" ") ? `Bearer ${secret}` : secret;
  const answer = await upstream.sendWithoutKey(origin, { ...request, path: pathname + search, headers });

  const { status } = answer;
  const rejected = status === 401 || status === 403;
  if (!rejected && (status < 300 || status >= 400)) return answer;
  answer.cancel();
  throw rejected
    ? new Refusal(
        "upstream_key_rejected",
        `The MCP server "${name}" answered ${status} to the vault's credential. The token is fine: have the server's secret checked.`,
      )
    : new Refusal(
        "upstream_error",
        `The MCP server "${name}" answered with a redirect (${status}), which is not followed. Save its final URL in the vault.`,
      );
}

export function withoutCredential(server: McpTarget, text: string, place: "answer" | "error"): string {
  const secret = server.secret()?.split(" ").at(-1);
  return secret ? withoutSecret(secret, text, place) : text;
}

/** Why a call failed. A socket error's own message names the host, which an agent has no need to know. */
export function mcpFault({ name }: McpTarget, error: unknown): Refusal {
  if (error instanceof Refusal) return error;
  if (error instanceof PrivateAddressError)
    return new Refusal("upstream_error", `The URL of the MCP server "${name}" was refused: ${error.message}`);
  const code = error instanceof Error && "code" in error ? ` (${error.code})` : "";
  return code.includes("TIMEOUT")
    ? new Refusal("upstream_timeout", `The MCP server "${name}" was silent for too long. Try again.`)
    : new Refusal("upstream_error", `The connection to the MCP server "${name}" failed${code}. Try again.`);
}

import type { McpServer } from "../../db/schema";
import { Refusal } from "../../errors";
import { checkPublicUrl } from "../../providers/address-guard";
import { mcpServerBinding } from "../../vault/bindings";
import { cleanSecret, secretHint } from "../../vault/pasted-secret";
import type { Context } from "../context";

export async function checkedUrl({ runtime }: Context, text: string): Promise<string> {
  const url = URL.canParse(text) ? new URL(text) : undefined;
  if (!url || !/^https?:$/.test(url.protocol))
    throw new Refusal(
      "invalid_request",
      "url: this is not a URL. Write it like https://mcp.example.com/mcp.",
    );
  if (url.username || url.password || url.hash)
    throw new Refusal(
      "invalid_request",
      "url: leave out the user name, password and fragment. The credential belongs in `secret`.",
    );
  if (!runtime.settings.allowPrivateUpstreams) await checkPublicUrl(url, "url");
  return url.href;
}

/** Binds a pasted secret to where it is sent. */
export function sealSecret(
  { runtime }: Context,
  place: Parameters<typeof mcpServerBinding>[0],
  pasted: string | null | undefined,
): Pick<McpServer, "sealedSecret" | "hint"> {
  if (typeof pasted !== "string") return { sealedSecret: null, hint: null };
  const [, scheme = "", rest = pasted] = /^\s*((?:basic|token) )(.*)$/is.exec(pasted) ?? [];
  const secret = cleanSecret(rest);
  return {
    sealedSecret: runtime.keyring.seal(scheme + secret, mcpServerBinding(place)),
    hint: secretHint(secret),
  };
}

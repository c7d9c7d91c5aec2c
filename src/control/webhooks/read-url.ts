import type { WebhookFormat } from "../../alert-events";
import { Refusal } from "../../errors";
import { checkPublicUrl } from "../../providers/address-guard";
import { secretHint } from "../../vault/pasted-secret";
import type { Context } from "../context";

interface WebhookUrl {
  url: string;
  host: string;
  hint: string;
  /** The one format that its service takes, if it is a known one. */
  format: WebhookFormat | undefined;
}

/** Messages name the host at most, because the rest may be a secret. */
export async function readUrl({ runtime }: Context, text: string): Promise<WebhookUrl> {
  const url = URL.canParse(text) ? new URL(text) : undefined;
  if (!url || !/^https?:$/.test(url.protocol))
    throw new Refusal("invalid_request", "url: this is not a URL. Write it like https://example.com/alerts.");
  if (url.username || url.password) {
    throw new Refusal(
      "invalid_request",
      "url: leave out the user name and password. The receiver can check the signature instead.",
    );
  }
  if (!runtime.settings.allowPrivateUpstreams) await checkPublicUrl(url, "url");
  const format = formatOf(url);
  // Otherwise Discord reports success before it has tried to post the message.
  if (format === "discord") url.searchParams.set("wait", "true");
  return { url: url.href, host: url.host, hint: secretHint(url.pathname), format };
}

function formatOf({ hostname, pathname }: URL): WebhookFormat | undefined {
  if (/^hooks\.slack(-gov)?\.com$/.test(hostname)) return "slack";
  if (!/(^|\.)discord(app)?\.com$/.test(hostname)) return undefined;
  return pathname.endsWith("/slack") ? "slack" : "discord";
}

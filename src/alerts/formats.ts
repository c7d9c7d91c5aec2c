import type { Alert, WebhookFormat } from "../alert-events";

const LINK_TEXT = "Open in Boltvault";
const SUPPRESS_EMBEDS = 4;

/** Messages hold names that agents chose, so a chat service is given no part of one as markup. */
export const FORMATS: Record<WebhookFormat, (alert: Alert) => object> = {
  json: (alert) => alert,

  slack({ data: { message, url } }) {
    const text = message.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;");
    const link = { type: "context", elements: [{ type: "mrkdwn", text: `<${url}|${LINK_TEXT}>` }] };
    return {
      // What a notification shows. The channel shows the blocks.
      text,
      mrkdwn: false,
      unfurl_links: false,
      blocks: [{ type: "section", text: { type: "plain_text", text, emoji: false } }, ...(url ? [link] : [])],
    };
  },

  discord({ data: { message, url } }) {
    // `allowed_mentions` stops the ping. The zero-width space keeps "@everyone" from looking like one.
    const text = message.replace(/[\\*_~`|<>[\]:/]/g, "\\$&").replaceAll("@", "@\u200b");
    return {
      content: url ? `${text}\n[${LINK_TEXT}](${url})` : text,
      allowed_mentions: { parse: [] },
      flags: SUPPRESS_EMBEDS,
    };
  },
};

import type { z } from "zod";
import type { aliasInput } from "../../src/control/aliases/schema";

export const ALIASES: z.infer<typeof aliasInput>[] = [
  { name: "cheap", strategy: "cost", targets: [{ model: "gemini-2.5-flash" }, { model: "gpt-5-mini" }] },
  {
    name: "smart",
    strategy: "in_order",
    targets: [{ model: "claude-sonnet-4-5" }, { model: "gpt-5" }, { model: "gemini-2.5-pro" }],
    timeoutSeconds: 30,
  },
];

const STARTED_AT = Date.now();

/** The first target of "smart" is down for one minute in three, so that there is a failover to look at. */
export function isDown(model: unknown): boolean {
  return model === "claude-sonnet-4-5" && (Date.now() - STARTED_AT) % 180_000 < 60_000;
}

import { z } from "zod";
import type { McpServer } from "../../db/schema";
import { id, mcpServerName, timestamp } from "../fields";

/** Those that HTTP, the protocol or the proxy itself sets. */
const TAKEN =
  /^(mcp-.*|content-.*|accept(-.*)?|proxy-.*|host|connection|keep-alive|transfer-encoding|upgrade|expect|te|trailer|last-event-id|user-agent)$/;

export const mcpServerInput = z.strictObject({
  name: mcpServerName.describe("Agents reach it at `/api/mcp/{name}`. It cannot be changed."),
  url: z.string().trim().max(2000).describe("Its streamable HTTP endpoint. This is not kept secret."),
  secret: z.string().max(8192).nullish().describe("Its credential, if it needs one. No route returns it."),
  header: z
    .string()
    .trim()
    .toLowerCase()
    .regex(/^[\w-]{1,64}$/, "must be a header's name, such as X-API-Key")
    .refine((name) => !TAKEN.test(name), "cannot carry a secret. Use one such as X-API-Key")
    .optional()
    .describe("Carries the secret. In `Authorization`, the default, it follows `Bearer`."),
});

export const updateMcpServerInput = mcpServerInput.omit({ name: true }).partial().extend({ id });

/** The secret is write-only: this is all that any route returns of a server. */
export const mcpServerView = z
  .object({
    id: z.string(),
    name: z.string(),
    url: z.string(),
    header: z.string(),
    hint: z.string().nullable().describe("Null when it has no secret."),
    createdAt: timestamp,
  })
  .meta({ id: "McpServer" });
export type McpServerView = z.infer<typeof mcpServerView>;

export function viewMcpServer({ id, name, url, header, hint, createdAt }: McpServer): McpServerView {
  return { id, name, url, header, hint, createdAt: createdAt.toISOString() };
}

import { z } from "zod";
import { timestamp } from "../fields";

export const tokenCountsView = z.object({
  inputTokens: z.int().describe("Includes the two cache counts."),
  cacheReadTokens: z.int(),
  cacheWriteTokens: z.int(),
  outputTokens: z.int().describe("Includes reasoning."),
  reasoningTokens: z.int(),
});

const attemptView = z.object({
  keyId: z.string(),
  provider: z.string(),
  model: z.string(),
  status: z.int(),
  error: z.string().nullable(),
  costUsd: z.number().nullable(),
  estimated: z.boolean(),
  durationMs: z.int(),
});

export const requestView = z
  .object({
    id: z.string(),
    createdAt: timestamp,
    tokenId: z.string(),
    tokenName: z.string(),
    keyId: z.string().nullable().describe("Null for a refusal."),
    keyLabel: z.string().nullable(),
    provider: z.string(),
    model: z.string(),
    alias: z.string().nullable().describe("The alias that was asked for."),
    path: z.string(),
    stream: z.boolean(),
    outcome: z.enum(["succeeded", "failed", "refused"]),
    status: z
      .int()
      .describe("The HTTP status. A stream that broke has its error's; 499 is a client that left."),
    error: z.string().nullable(),
    message: z.string().nullable().describe("What a refused caller was told."),
    count: z.int().describe("Like refusals within a minute share one record."),
    ...tokenCountsView.shape,
    costUsd: z.number().nullable().describe("Of all its attempts. Null when the price is unknown."),
    estimated: z.boolean().describe("True when the provider's own final counts were not seen."),
    warnings: z.array(z.string()),
    ip: z.string().nullable(),
    client: z.string().nullable(),
    firstTokenMs: z.int().nullable().describe("Of a stream."),
    durationMs: z.int(),
    cache: z.enum(["hit", "miss"]).nullable().describe("Null when the exact cache was not asked."),
    attempts: z
      .array(attemptView)
      .describe("Every target that was tried, after a failover. The token counts above are the last one's."),
  })
  .meta({ id: "Request" });
export type RequestView = z.infer<typeof requestView>;

import { z } from "zod";
import { parseNetwork } from "../addresses";
import { ENDPOINTS, MOST_CACHE_SECONDS, MOST_LOOP_REPEATS, PERIODS } from "../limits";
import { mcpServerName, modelName, text } from "./fields";

/** Nano-dollars stay exact in a double up to about nine million dollars. */
const MAX_BUDGET_USD = 1_000_000;

const count = z.int().min(1).max(1e12);

/** An empty list could mean "nothing" or "anything", so it is refused. */
export const allowList = <Item extends z.ZodType>(item: Item) =>
  z.array(item).min(1, "must not be empty: list what is allowed, or use null to allow everything").max(200);

const budgets = z
  .array(z.strictObject({ usd: z.number().min(0).max(MAX_BUDGET_USD), period: z.enum(PERIODS) }))
  .refine(
    (list) => new Set(list.map(({ period }) => period)).size === list.length,
    "has two budgets for one period",
  );

const network = z
  .string()
  .trim()
  .refine(parseNetwork, "is not an address or a range such as 203.0.113.7 or 10.0.0.0/8");

const mcpGrants = z
  .array(
    z.strictObject({
      name: mcpServerName,
      tools: z
        .array(text(200))
        .min(1, "must not be empty: list the tools, or leave it out to open the whole server")
        .max(200)
        .optional()
        .describe("`*` matches any text. With this list, the server's resources and prompts are closed."),
    }),
  )
  .max(100)
  .refine((list) => new Set(list.map(({ name }) => name)).size === list.length, "lists a server twice");

const counted = {
  rpm: count.nullish().describe("Requests in a UTC minute."),
  rpd: count.nullish().describe("Requests in a UTC day."),
  tpm: count.nullish().describe("Input and output tokens in a UTC minute."),
  concurrency: count.nullish().describe("Requests open at once."),
  budgets: budgets.nullish(),
};

export const countedLimits = z.strictObject(counted).meta({ id: "CountedLimits" });

export const tokenLimits = z
  .strictObject({
    ...counted,
    maxOutputTokens: count.nullish(),
    models: allowList(modelName).nullish().describe("Model names or `provider:model`. `*` matches any text."),
    ips: allowList(network).nullish(),
    endpoints: allowList(z.enum(ENDPOINTS)).nullish(),
    providerTools: z
      .boolean()
      .nullish()
      .describe("False refuses tools that the provider runs, such as web search."),
    delegate: z.boolean().nullish().describe("True lets it make child tokens at `/api/v1/tokens`."),
    loopRepeats: z
      .int()
      .min(2, "must be 2 or more: use null to turn the loop breaker off")
      .max(MOST_LOOP_REPEATS)
      .nullish()
      .describe(
        "Pauses the token when a conversation has made the same tool calls, with the same results, this often in a row.",
      ),
    cacheSeconds: z
      .int()
      .min(1, "must be 1 or more: use null to turn the cache off")
      .max(MOST_CACHE_SECONDS)
      .nullish()
      .describe("Turns on the exact cache: how long an answer is kept, and the oldest that is accepted."),
    mcpServers: mcpGrants
      .nullish()
      .describe("The MCP servers that it may use at `/api/mcp/{server}`. Any other is closed."),
  })
  .meta({ id: "TokenLimits" });

/** A limit that the patch does not name stays as it is, and `null` removes one. */
export function patchLimits<Stored extends object>(
  stored: Stored,
  patch: { [Name in keyof Stored]?: Stored[Name] | null } = {},
): Stored {
  const named = Object.entries(patch).filter(([, value]) => value !== undefined);
  const merged = Object.entries({ ...stored, ...Object.fromEntries(named) });
  return Object.fromEntries(merged.filter(([, value]) => value !== null)) as Stored;
}

export const spendView = z.object({
  spentUsd: z.number(),
  heldUsd: z.number().describe("Set aside for requests that are open now."),
  budgets: z.array(
    z.object({
      period: z.enum(PERIODS),
      usd: z.number(),
      spentUsd: z.number(),
      remainingUsd: z.number(),
      resetsAt: z.iso.datetime().nullable(),
    }),
  ),
});

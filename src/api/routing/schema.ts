import { z } from "zod";
import { STRATEGIES } from "../../aliases";
import { id, modelName, timestamp } from "../../control/fields";

const health = z
  .object({
    state: z
      .enum(["healthy", "cooling_down", "awaiting_probe"])
      .describe("`healthy` is any with no recent failure. After a cooldown, one request probes the target."),
    failures: z.int().describe("In a row. Those within one cooldown count once."),
    until: timestamp.nullable().describe("The end of the cooldown."),
    namedByProvider: z.boolean().describe("Whether the provider named that time."),
    lastStatus: z.int().nullable(),
    lastError: z.string().nullable(),
  })
  .meta({ id: "TargetHealth" });
export type HealthView = z.infer<typeof health>;

const place = { keyId: z.string(), keyLabel: z.string(), provider: z.string(), model: z.string() };
const path = z.array(z.string()).describe("The aliases that lead to it, from the one that was asked for.");

const leftOut = z
  .object({ model: z.string(), keyId: z.string().nullable(), via: path, reason: z.string() })
  .meta({ id: "LeftOutTarget" });
export type LeftOut = z.infer<typeof leftOut>;

export const healthView = z.object({
  targets: z.array(
    z.object({
      ...place,
      model: z.string().describe("Empty for trouble that is not one model's, such as a rejected key."),
      aliases: z.array(z.string()).describe("Every alias that can reach it."),
      health,
    }),
  ),
  leftOut: z.array(leftOut).describe("Targets of aliases that no token can reach, for want of a live key."),
});

export const explainInput = z.strictObject({
  model: modelName,
  tokenId: id.optional().describe("Without this, a token that may use every key and model."),
});

export const explanationView = z.object({
  model: z.string(),
  resolvedBy: z
    .enum(["alias", "prefix", "key_models", "name"])
    .nullable()
    .describe("An alias, `provider:model`, a vault key's list of models, or the look of the name."),
  strategy: z.enum(STRATEGIES).nullable(),
  refusal: z
    .object({ code: z.string(), message: z.string() })
    .nullable()
    .describe("What a request would be told. Rates, budgets left, addresses and endpoints are not checked."),
  targets: z
    .array(
      z.object({
        ...place,
        via: path,
        reason: z.string().describe("Why it has this place."),
        price: z.object({ inputPerMillion: z.number(), outputPerMillion: z.number() }).nullable(),
        health,
      }),
    )
    .describe("In the order that a new conversation would try them."),
  leftOut: z.array(leftOut),
});
export type Explanation = z.infer<typeof explanationView>;

import { z } from "zod";
import { MOST_TARGETS, STRATEGIES } from "../../aliases";
import type { Alias } from "../../db/schema";
import { withPrefix } from "../../providers/model-home";
import { id, modelName, timestamp } from "../fields";

const target = z.strictObject({
  model: modelName.describe("A model's name, `provider:model`, or another alias."),
  keyId: id.optional().describe("The one vault key to use. Without this, any of the provider's."),
  weight: z.number().positive().max(1e6).optional().describe("For `weighted`. The default is 1."),
});

export const aliasInput = z.strictObject({
  name: modelName
    .refine((name) => !name.includes("*"), "must not hold *")
    .refine((name) => !withPrefix(name), "must not begin with a provider and a colon"),
  strategy: z.enum(STRATEGIES),
  targets: z.array(target).min(1, "must list at least one target").max(MOST_TARGETS),
  timeoutSeconds: z
    .int()
    .min(1)
    .max(3600)
    .nullish()
    .describe("How long a target may take to begin its answer, while there is another to try."),
});

export const aliasView = z
  .object({
    id: z.string(),
    name: z.string(),
    strategy: z.enum(STRATEGIES),
    targets: z.array(target),
    timeoutSeconds: z.int().nullable(),
    createdAt: timestamp,
  })
  .meta({ id: "Alias" });
export type AliasView = z.infer<typeof aliasView>;

export function viewAlias({ id, name, strategy, targets, timeoutSeconds, createdAt }: Alias): AliasView {
  return { id, name, strategy, targets, timeoutSeconds, createdAt: createdAt.toISOString() };
}

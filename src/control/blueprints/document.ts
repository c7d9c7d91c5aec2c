import { z } from "zod";
import { MOST_TARGETS } from "../../aliases";
import {
  FORMAT_VERSION,
  LONGEST_BLUEPRINT_NAME,
  LONGEST_DESCRIPTION,
  MOST_BLUEPRINT_ALIASES,
  MOST_ROLES,
} from "../../blueprints";
import { aliasInput } from "../aliases/schema";
import { modelName, text } from "../fields";
import { countedLimits, tokenLimits } from "../limits-schema";

/** Narrower than a model's name elsewhere: a stranger may have written it, and it is pasted into a shell. */
const plainModel = modelName.regex(
  /^[\w*@][\w.:/@*+=-]*$/,
  "may hold only letters, digits and . : / @ * + = _ -",
);

const role = z.strictObject({
  name: text(100),
  agent: text(100).describe("A shipped agent's id, such as `codex`, or the name of one of the workspace's."),
  models: z
    .array(plainModel)
    .min(1, "must list at least one model, or * for any")
    .max(50)
    .describe("What it may use. Its environment names the first that has no `*`."),
  limits: tokenLimits.omit({ models: true }).default({}),
});

const alias = aliasInput.extend({
  targets: z
    .array(aliasInput.shape.targets.element.omit({ keyId: true }))
    .min(1, "must list at least one target")
    .max(MOST_TARGETS),
});

export const blueprintDocument = z
  .strictObject({
    formatVersion: z.literal(FORMAT_VERSION, `must be ${FORMAT_VERSION}`),
    name: text(LONGEST_BLUEPRINT_NAME),
    description: z
      .string()
      .trim()
      .max(LONGEST_DESCRIPTION)
      .regex(/^(?:[^\p{Cc}\p{Cs}]|[\t\r\n])*$/u, "must not hold control characters")
      .default(""),
    limits: countedLimits
      .refine(({ budgets }) => budgets?.length, { path: ["budgets"], error: "must hold the shared budget" })
      .describe("Shared by all of the roles of one launch."),
    roles: z.array(role).min(1, "must list at least one role").max(MOST_ROLES),
    aliases: z.array(alias).max(MOST_BLUEPRINT_ALIASES).default([]),
  })
  .meta({ id: "BlueprintDocument" });

export type BlueprintDocument = z.output<typeof blueprintDocument>;
export type BlueprintRole = BlueprintDocument["roles"][number];
export type BlueprintAlias = BlueprintDocument["aliases"][number];

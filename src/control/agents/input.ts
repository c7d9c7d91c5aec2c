import { z } from "zod";
import { AGENT_WIRES, MOST_EXTRAS } from "../../agents/agent";
import { unknownPlaceholder } from "../../agents/snippet";
import { modelName, text } from "../fields";
import { tokenLimits } from "../limits-schema";

/** Text of several lines. */
export const prose = (max: number) =>
  z
    .string()
    .overwrite((value) => value.replaceAll("\r\n", "\n"))
    .trim()
    .min(1, "must not be empty")
    .max(max)
    .regex(/^(?:[\n\t]|[^\p{Cc}\p{Cs}])*$/u, "must not hold control characters")
    .refine(
      (value) => !/\bbv[a-z]_\w{40}/.test(value),
      "holds a Boltvault token or key, which others would read. Take it out: in a snippet, write {{token}}",
    );

/** What a person reads must be what their shell gets, so nothing in it may be invisible or reorder the text. */
const template = prose(4000)
  .refine((value) => !/[\p{Cf}\p{Zl}\p{Zp}]/u.test(value), "must not hold invisible characters")
  .refine((value) => !unknownPlaceholder(value), {
    error: ({ input }) =>
      `has the unknown placeholder ${unknownPlaceholder(String(input))}. Use {{origin}}, {{token}} or {{model}}`,
  });

export const suggestedLimits = tokenLimits
  .omit({ ips: true, mcpServers: true })
  .meta({ id: "SuggestedLimits" });

export const agentInput = z.strictObject({
  name: text(100),
  description: text(300),
  wire: z.enum(AGENT_WIRES),
  snippet: template.describe("Its set-up, with `{{origin}}`, `{{token}}` and `{{model}}`."),
  place: text(100).optional().describe("Where the snippet goes. Without this, `Shell`."),
  extras: z
    .array(z.strictObject({ place: text(100), snippet: template }))
    .max(MOST_EXTRAS)
    .optional()
    .describe("What has to be in place first, such as a settings file."),
  note: text(500).nullish().describe("Shown with the snippet."),
  model: modelName.nullish().describe("The model to name, if the token can use it."),
  limits: suggestedLimits.optional(),
  shared: z.boolean().optional().describe("True shows it to everyone on this deployment."),
});

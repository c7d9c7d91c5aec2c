import { z } from "zod";
import { pricesTokens } from "../../pricing/prices-tokens";
import { PROVIDER_IDS } from "../../providers/table";
import { modelName } from "../fields";

const perMillion = z.number().min(0).max(100_000);
const tokenCount = z.int().min(1).max(100_000_000);

export const customPrice = z.strictObject({
  inputPerMillion: perMillion,
  outputPerMillion: perMillion,
  cacheReadPerMillion: perMillion.optional(),
  cacheWritePerMillion: perMillion.optional(),
  cacheWriteHourPerMillion: perMillion.optional(),
  maxOutputTokens: tokenCount.optional().describe("The model's own output limit."),
  contextWindow: tokenCount.optional(),
});

export const unitRates = {
  perImage: z.number().min(0).max(1000).optional().describe("For each image made, at any size and quality."),
  perAudioMinute: z
    .number()
    .min(0)
    .max(1000)
    .optional()
    .describe("For a minute of audio transcribed or translated."),
  perMillionCharacters: perMillion.optional().describe("For text that is spoken."),
};

const TOKEN_RATES = ["inputPerMillion", "outputPerMillion"] as const;

export const setPriceInput = customPrice
  .partial({ inputPerMillion: true, outputPerMillion: true })
  .extend({ provider: z.enum(PROVIDER_IDS), model: modelName, ...unitRates })
  .superRefine((price, context) => {
    const missing = TOKEN_RATES.filter((name) => price[name] === undefined);
    if (missing.length === 0 || (missing.length === TOKEN_RATES.length && !pricesTokens(price))) return;
    const message = "Give both token rates, or else a rate for images, minutes or characters";
    context.addIssue({ code: "custom", path: missing.slice(0, 1), message });
  });

export const priceView = z
  .object({ id: z.string(), provider: z.string(), model: z.string(), ...customPrice.shape, ...unitRates })
  .meta({ id: "Price" });
export type PriceView = z.infer<typeof priceView>;

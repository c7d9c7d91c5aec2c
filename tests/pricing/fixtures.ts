import type { CustomPrice } from "../../src/limits";
import { catalogueModels } from "../../src/pricing/catalogue";
import { findPrice, type PriceBook } from "../../src/pricing/price";
import { type Demand, NO_USAGE, type Usage } from "../../src/wire/metering";

export const NOW = Date.parse("2026-12-15T12:00:00Z");
export const SEEDED = { seed: 20_261_215, numRuns: 2000 };

/** Our provider ids, and the catalogue's. */
export const PROVIDERS = {
  openai: "openai",
  anthropic: "anthropic",
  google: "google",
  nebius: "huggingface_nebius",
  xai: "x-ai",
  mistral: "mistral",
  deepseek: "deepseek",
  groq: "groq",
  together: "together",
  fireworks: "fireworks",
  cerebras: "cerebras",
  openrouter: "openrouter",
  moonshot: "moonshotai",
  azure: "azure",
  "azure-anthropic": "anthropic",
  bedrock: "aws",
  vertex: "google",
};

export function book(overrides: Record<string, CustomPrice> = {}, fallback?: CustomPrice): PriceBook {
  return { overrides: new Map(Object.entries(overrides)), fallback };
}

export function priced(provider: string, model: string, now = NOW, prices = book()) {
  const price = findPrice(prices, provider, model, now);
  if (!price) throw new Error(`${provider}:${model} has no price`);
  return price;
}

/** The catalogue's models that are priced by the token. */
export function tokenModels(provider: string): string[] {
  return catalogueModels(provider).filter((model) => findPrice(book(), provider, model, NOW));
}

export function usage(counts: Partial<Usage>): Usage {
  return { ...NO_USAGE, ...counts };
}

export function demand(fields: Partial<Demand> = {}): Demand {
  return {
    textBytes: 100,
    images: 0,
    opaqueInput: false,
    outputLimit: undefined,
    leastOutputLimit: 1,
    answers: 1,
    otherModels: [],
    providerTools: [],
    cacheWrite: "none",
    mediaOutput: false,
    serviceTier: undefined,
    background: false,
    ...fields,
  };
}

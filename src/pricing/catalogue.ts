import {
  calcPrice,
  findProvider,
  type ModelInfo,
  type ModelPrice,
  type Provider,
  updatePrices,
} from "@pydantic/genai-prices";
import { LRUCache } from "lru-cache";
import { exactNames, isEmbeddingModel, namesEntry, withoutSnapshot } from "./model-name";
import { type Price, toPrice, toUnitRates, type UnitRates } from "./rates";

/** Our provider ids and the catalogue's. A provider that is not here has only the prices that people set. */
const CATALOGUE_IDS = new Map([
  ["openai", "openai"],
  ["anthropic", "anthropic"],
  ["google", "google"],
  // The catalogue knows Nebius only through Hugging Face's router, which passes its rates on.
  ["nebius", "huggingface_nebius"],
  ["xai", "x-ai"],
  ["mistral", "mistral"],
  ["deepseek", "deepseek"],
  ["groq", "groq"],
  ["together", "together"],
  ["fireworks", "fireworks"],
  ["cerebras", "cerebras"],
  ["openrouter", "openrouter"],
  ["moonshot", "moonshotai"],
  ["azure", "azure"],
  ["azure-anthropic", "anthropic"],
  ["bedrock", "aws"],
  ["vertex", "google"],
]);

const MINUTE_MS = 60_000;
const LONGEST_NAME = 256;

interface Listing {
  providerId: string;
  /** The name under which the catalogue found the entry. */
  name: string;
  entry: ModelInfo;
  /** Dated and time-of-day prices change on a whole minute. */
  priced?: { minute: number; price: Price | undefined };
}

// Callers choose the names, so misses are kept too, and the size is bounded.
const listings = new LRUCache<string, Listing | false>({ max: 2000 });
// A long list takes some hundred milliseconds to make, and any token may ask for it.
const modelLists = new LRUCache<string, string[]>({ max: 50, ttl: 60 * MINUTE_MS, noUpdateTTL: true });

/** The providers that we use, as the package ships them. Read before anything can have replaced them. */
export const BUNDLED_CATALOGUE: Provider[] = [...new Set(CATALOGUE_IDS.values())].flatMap(
  (providerId) => findProvider({ providerId }) ?? [],
);

export function replaceCatalogue(providers: Provider[]): void {
  updatePrices(({ setProviderData }) => setProviderData(providers));
  listings.clear();
  modelLists.clear();
}

export function cataloguePrice(provider: string, model: string, now: number): Price | undefined {
  const listing = findListing(provider, model);
  if (!listing) return undefined;
  const minute = Math.floor(now / MINUTE_MS);
  if (listing.priced?.minute !== minute) {
    const price = priceAt(listing, now);
    const otherHours = priceChanges(listing.entry, now).flatMap((time) => priceAt(listing, time) ?? []);
    listing.priced = { minute, price: price && { ...price, otherHours } };
  }
  return listing.priced.price;
}

export function catalogueUnitRates(provider: string, model: string, now: number): UnitRates | undefined {
  const listing = findListing(provider, model);
  return listing && toUnitRates(tableAt(listing, now, {}));
}

export function catalogueEntry(provider: string, model: string): ModelInfo | undefined {
  return findListing(provider, model)?.entry;
}

/** The provider's priced models, by names that it accepts. */
export function catalogueModels(provider: string): string[] {
  const names = modelLists.get(provider) ?? listModels(provider);
  modelLists.set(provider, names);
  return [...names];
}

function listModels(provider: string): string[] {
  const providerId = CATALOGUE_IDS.get(provider);
  const entries = (providerId && findProvider({ providerId })?.models) || [];
  const now = Date.now();
  const names = entries.flatMap((entry) => {
    // An entry's id is not always a name: Fireworks' lack their account path, and Bedrock's may say "regional".
    const name = [entry.id.replace(/^regional\./, "us."), ...exactNames(entry.match)].find((candidate) => {
      const listing = searchListing(provider, candidate);
      return listing && (priceAt(listing, now) ?? toUnitRates(tableAt(listing, now, {})));
    });
    return name ?? [];
  });
  // The catalogue files Vertex's Claude models under Google, whose own API does not serve them.
  return [...new Set(names)].filter((name) => provider !== "google" || !name.startsWith("claude"));
}

function findListing(provider: string, model: string): Listing | undefined {
  if (model.length > LONGEST_NAME) return undefined;
  const key = `${provider}:${model}`;
  let listing = listings.get(key);
  if (listing === undefined) {
    listing = searchListing(provider, model) ?? false;
    listings.set(key, listing);
  }
  return listing || undefined;
}

function searchListing(provider: string, model: string): Listing | undefined {
  const providerId = CATALOGUE_IDS.get(provider);
  if (!providerId) return undefined;
  const given = model.toLowerCase().replace(/^models\//, "");
  // The router's list gives Nebius's fast flavours the base rate, which may be too low.
  if (provider === "nebius" && given.endsWith("-fast")) return undefined;
  for (const name of new Set([given, withoutSnapshot(given)])) {
    const entry = calcPrice({}, name, { providerId })?.model;
    if (entry && namesEntry(name, entry)) return { providerId, name, entry };
  }
  return undefined;
}

function tableAt(
  { providerId, name }: Listing,
  time: number,
  priceContext: Record<string, string>,
): ModelPrice {
  return calcPrice({}, name, { providerId, timestamp: new Date(time), priceContext })?.model_price ?? {};
}

function priceAt(listing: Listing, time: number): Price | undefined {
  const { providerId, name, entry } = listing;
  const table = tableAt(listing, time, {});
  if (!table.input_mtok) {
    // An empty table mostly means that nobody knows the price, and one without token rates cannot price tokens.
    const free = providerId === "openrouter" && name.endsWith(":free");
    return free ? toPrice({ input_mtok: 0 }) : undefined;
  }

  // Service tiers are not lent along with an entry, as OpenAI's entries are to Azure.
  const variants = findProvider({ providerId })?.models.includes(entry) ? entry.price_variants : undefined;
  const tiers: Record<string, ModelPrice> = {};
  for (const { when, constraint } of variants ?? []) {
    const started = constraint?.type !== "start_date" || time >= Date.parse(constraint.start_date);
    if (when.service_tier && started) tiers[when.service_tier] = tableAt(listing, time, when);
  }
  // Anthropic's priority tier is capacity bought in advance, not a surcharge on the request.
  if (name.includes("claude")) tiers.priority ??= table;

  return toPrice(isEmbeddingModel(name) ? { output_mtok: 0, ...table } : table, tiers);
}

/** The moments of `now`'s day at which a time-of-day price starts or ends. */
function priceChanges(entry: ModelInfo, now: number): number[] {
  if (!Array.isArray(entry.prices)) return [];
  const day = new Date(now).toISOString().slice(0, 10);
  return entry.prices
    .flatMap(({ constraint }) =>
      constraint?.type === "time_of_date" ? [constraint.start_time, constraint.end_time] : [],
    )
    .map((time) => Date.parse(`${day}T${time}`));
}

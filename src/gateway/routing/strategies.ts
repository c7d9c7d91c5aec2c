import { LRUCache } from "lru-cache";
import type { Alias } from "../../db/schema";
import { mediaCost } from "../../pricing/media-price";
import { quoteMedia } from "../../pricing/media-quote";
import { findPrice } from "../../pricing/price";
import type { MediaDemand } from "../../wire/media-calls/metering";
import type { Policy } from "../policy";
import type { Choice, Destination } from "../resolve-model";

/** Agents read far more than they write. */
export const INPUT_PER_OUTPUT = 3;
/** How much of a new timing goes into the average. */
const SMOOTHING = 0.3;
/** An older timing is forgotten, so that a target which was slow once is measured again. */
const TIMING_TTL_MS = 60_000;

/** Orders an alias's targets. The turns and timings that this takes are the instance's own. */
export class Strategies {
  readonly #turns = new LRUCache<string, number>({ max: 10_000 });
  readonly #timings = new LRUCache<string, number>({ max: 10_000, ttl: TIMING_TTL_MS });

  arrange(policy: Policy, alias: Alias, choices: Choice[], media?: MediaDemand): Choice[] {
    switch (alias.strategy) {
      case "in_order":
        return choices;
      case "cost":
        return byFirst(choices, (destination) =>
          media ? likelyCost(policy, destination, media) : blendedRate(policy, destination),
        );
      case "latency":
        // One that has no timing goes first, and so gets one.
        return byFirst(choices, (destination) => this.timing(destination) ?? 0);
      case "weighted":
        // Sorting by these draws samples without replacement, in proportion to the weights.
        return sortedBy(choices, ({ weight }) => -Math.log(1 - Math.random()) / weight);
      case "round_robin": {
        // From a random start, or short-lived instances would all favour the first target.
        const turn = this.#turns.get(alias.id) ?? Math.floor(Math.random() * choices.length);
        this.#turns.set(alias.id, turn + 1);
        return rotated(choices, turn);
      }
    }
  }

  /** The order that `arrange` is likeliest to give next. No turn is taken and no lot is drawn. */
  preview(policy: Policy, alias: Alias, choices: Choice[]): Choice[] {
    if (alias.strategy === "weighted") return sortedBy(choices, ({ weight }) => -weight);
    if (alias.strategy === "round_robin") return rotated(choices, this.#turns.get(alias.id) ?? 0);
    return this.arrange(policy, alias, choices);
  }

  /** Milliseconds until an answer begins, on a moving average. */
  timing({ key, model }: Destination): number | undefined {
    return this.#timings.get(`${key.id} ${model}`);
  }

  time(destination: Destination, ms: number): void {
    const average = this.timing(destination) ?? ms;
    this.#timings.set(`${destination.key.id} ${destination.model}`, average + SMOOTHING * (ms - average));
  }
}

/** A model with no price comes last. */
function blendedRate({ workspace }: Policy, { key, model }: Destination): number {
  const rates = findPrice(workspace.prices, key.provider, model, Date.now())?.standard.base;
  return rates ? INPUT_PER_OUTPUT * rates.input + rates.output : Number.MAX_VALUE;
}

function rotated(choices: Choice[], turn: number): Choice[] {
  const start = turn % choices.length;
  return [...choices.slice(start), ...choices.slice(0, start)];
}

/** Audio and images are priced in different units, so the cost of the call itself is compared. */
function likelyCost({ workspace }: Policy, { key, model }: Destination, demand: MediaDemand): number {
  // Any length ranks the rates, where the recording's own is unknown.
  const known = demand.kind === "transcription" ? { ...demand, seconds: demand.seconds ?? 60 } : demand;
  const { price, forecast } = quoteMedia(workspace.prices, key.provider, model, known, Date.now());
  return price && forecast ? mediaCost(forecast.estimate, price) : Number.MAX_VALUE;
}

function byFirst(choices: Choice[], rank: (destination: Destination) => number): Choice[] {
  return sortedBy(choices, ({ destinations: [first] }) => (first ? rank(first) : 0));
}

function sortedBy(choices: Choice[], rank: (choice: Choice) => number): Choice[] {
  return choices
    .map((choice) => ({ choice, rank: rank(choice) }))
    .sort((one, other) => one.rank - other.rank)
    .map(({ choice }) => choice);
}

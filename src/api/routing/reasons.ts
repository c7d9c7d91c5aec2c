import type { Alias } from "../../db/schema";
import type { Policy } from "../../gateway/policy";
import type { Choice, Destination } from "../../gateway/resolve-model";
import { INPUT_PER_OUTPUT, type Strategies } from "../../gateway/routing/strategies";
import { findPrice } from "../../pricing/price";

const SHARE = new Intl.NumberFormat("en-US", { style: "percent", maximumSignificantDigits: 3 });

/** Orders an alias's targets as the gateway would next, and keeps the reason for each one's place. */
export class Reasons {
  readonly #policy: Policy;
  readonly #strategies: Strategies;
  readonly #sentences = new Map<Destination, string[]>();

  constructor(policy: Policy, strategies: Strategies) {
    this.#policy = policy;
    this.#strategies = strategies;
  }

  arrange(alias: Alias, choices: Choice[]): Choice[] {
    const arranged = this.#strategies.preview(this.#policy, alias, choices);
    for (const choice of arranged) {
      const sentence = this.#whyThere(alias, choice, arranged);
      if (choice.destinations[0]?.aliases.at(-1) === alias.name) this.noteBackups(choice.destinations);
      // An inner alias is arranged first, and its reason is read last.
      for (const destination of choice.destinations) {
        this.#sentences.set(destination, [sentence, ...this.of(destination)]);
      }
    }
    return arranged;
  }

  /** Takes the keys that can serve one model. */
  noteBackups([first, ...others]: Destination[]): void {
    for (const other of others) this.#sentences.set(other, [`Backs up the key "${first?.key.label}".`]);
  }

  of(destination: Destination): string[] {
    return this.#sentences.get(destination) ?? [];
  }

  #whyThere({ name, strategy }: Alias, choice: Choice, arranged: Choice[]): string {
    const [first] = choice.destinations;
    if (!first || arranged.length === 1) return `The only usable target of "${name}".`;
    const place = `${arranged.indexOf(choice) + 1} of ${arranged.length} in "${name}"`;
    switch (strategy) {
      case "in_order":
        return `Number ${place}, as listed.`;
      case "cost":
        return findPrice(this.#policy.workspace.prices, first.key.provider, first.model, Date.now())
          ? `Number ${place} by price, at ${INPUT_PER_OUTPUT} input tokens to one of output.`
          : `Number ${place}: a model with no price comes last.`;
      case "latency": {
        const ms = this.#strategies.timing(first);
        return ms === undefined
          ? `Number ${place}: this instance has no recent timing of it, so it goes early to get one.`
          : `Number ${place} by speed: on this instance its answers begin in about ${Math.round(ms)} ms.`;
      }
      case "weighted": {
        const total = arranged.reduce((sum, { weight }) => sum + weight, 0);
        return `Drawn first for ${SHARE.format(choice.weight / total)} of new conversations in "${name}".`;
      }
      case "round_robin":
        return `Number ${place} for now: each instance lets them take turns.`;
    }
  }
}

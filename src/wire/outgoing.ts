import type { ProviderHalf } from "./codec";
import { type JsonDocument, type JsonObject, parseDocument, spliceMembers } from "./json";
import { stringifyExact } from "./long-integers";
import type { Demand } from "./metering";
import type { Target } from "./target";

/**
 * A request as its provider gets it. It waits for admission as bytes alone, which the collector does not copy as
 * it would a conversation's strings. The rarer steps that need its members parse it again.
 */
export class Outgoing {
  readonly demand: Demand;
  readonly #provider: ProviderHalf;
  readonly #target: Target;
  #bytes: Buffer;

  /** `source` is a client's document, whose text is kept but for what `amend` changes, or an encoded body. */
  constructor(provider: ProviderHalf, target: Target, source: JsonDocument | { value: JsonObject }) {
    const { value } = source;
    const changes = provider.amend(value, target, undefined);
    const text = "text" in source ? spliceMembers(source, changes) : stringifyExact({ ...value, ...changes });
    this.#provider = provider;
    this.#target = target;
    this.#bytes = Buffer.from(text);
    this.demand = provider.readDemand(value, this.#bytes.length, target);
  }

  body(outputLimit?: number): Buffer {
    if (outputLimit === undefined) return this.#bytes;
    const document = this.#parse();
    return Buffer.from(
      spliceMembers(document, this.#provider.amend(document.value, this.#target, outputLimit)),
    );
  }

  countRequest(): JsonObject | undefined {
    return this.#provider.countRequest?.(this.#parse().value, this.#target);
  }

  forget(): void {
    this.#bytes = NOTHING;
  }

  #parse(): JsonDocument {
    return parseDocument(this.#bytes.toString());
  }
}

const NOTHING = Buffer.alloc(0);

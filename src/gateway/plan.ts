import type { EmbeddingExchange } from "../wire/embeddings";
import type { Exchange } from "../wire/exchange";
import type { Target } from "../wire/target";
import type { ProviderEndpoint } from "./endpoint";
import type { Destination } from "./resolve-model";

/** What goes to the provider, and how its answer is read. A payload with an `exchange` is metered. */
export type Payload =
  | {
      kind: "generate";
      exchange: Exchange;
      stream: boolean;
      /** Given the client's reply, or the end of its stream, before the client gets it. Never throws. */
      remember?: (text: string) => Promise<void>;
    }
  | { kind: "embed"; exchange: EmbeddingExchange }
  /** Has no body when the provider has no count endpoint. */
  | { kind: "count"; exchange?: undefined; body: string | Buffer | undefined; counted: Exchange }
  /** Passes unread, both ways. */
  | { kind: "free" | "unmetered"; exchange?: undefined; body: Uint8Array | undefined };

export interface Plan extends Destination {
  endpoint: ProviderEndpoint;
  /** The provider's wire. */
  wire: Target["wire"];
  path: string;
  payload: Payload;
}

export function isFree({ kind }: Payload): boolean {
  return kind === "free" || kind === "count";
}

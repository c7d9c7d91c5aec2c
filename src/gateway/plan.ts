import type { EmbeddingExchange } from "../wire/embeddings";
import type { Exchange } from "../wire/exchange";
import type { MediaMeter } from "../wire/media-calls/meter";
import type { MediaDemand } from "../wire/media-calls/metering";
import type { Progress } from "../wire/metering";
import type { Target } from "../wire/target";
import type { Conversation } from "./conversation";
import type { ProviderEndpoint } from "./endpoint";
import type { Destination } from "./resolve-model";
import type { Seam } from "./routing/seam";

/** What goes to the provider, and how its answer is read. A payload with an `exchange` is metered as text. */
export type Payload =
  | {
      kind: "generate";
      exchange: Exchange;
      stream: boolean;
      /** Given the client's reply, or the end of its stream, before the client gets it. Never throws. */
      remember?: Conversation["remember"];
    }
  | { kind: "embed"; exchange: EmbeddingExchange }
  /** Has no body when the provider has no count endpoint. */
  | { kind: "count"; exchange?: undefined; body: string | Buffer | undefined; counted: Exchange }
  | MediaPayload
  /** Passes unread, both ways. */
  | { kind: "free"; exchange?: undefined; body: Uint8Array | undefined };

/** A call for audio or images. */
export interface MediaPayload {
  kind: "media";
  exchange?: undefined;
  body: Buffer;
  contentType: string;
  stream: boolean;
  demand: MediaDemand;
  meter: MediaMeter;
}

export interface Plan extends Destination {
  endpoint: ProviderEndpoint;
  /** The provider's wire. */
  wire: Target["wire"];
  path: string;
  payload: Payload;
  /** Set for a conversation that has moved. */
  seam?: Seam;
}

/** What has been seen of the answer to a metered payload. */
export function readingOf(payload: Payload): Progress | undefined {
  return payload.kind === "media" ? payload.meter.reading : payload.exchange?.reading;
}

export function isFree({ kind }: Payload): boolean {
  return kind === "free" || kind === "count";
}

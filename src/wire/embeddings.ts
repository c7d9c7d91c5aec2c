import type { Exchange } from "./exchange";
import { refuseCaseVariants } from "./expect";
import { tallyContents } from "./gemini/demand";
import type { JsonDocument, JsonObject } from "./json";
import { countOf, objectOf, objectsOf, parseObject, textOf } from "./lenient";
import { type Demand, NO_USAGE, type Reading, type Usage } from "./metering";
import { Tally } from "./tally";

export type EmbeddingExchange = Omit<Exchange, "stream" | "decoder">;

/** Turns the provider's reply into the client's. Undefined leaves its bytes as they are. */
export type ReplyMapper = (reply: JsonObject, usage: Usage | undefined) => JsonObject | undefined;

const GUARDED = ["model", "models", "input"];

/** Sends a body that is in its provider's own format as it stands. */
export function sendEmbedding(
  sent: Pick<JsonDocument, "text" | "value">,
  mapReply?: ReplyMapper,
  warnings: string[] = [],
): EmbeddingExchange {
  const reading: Reading = {
    usage: undefined,
    usageIsFinal: true,
    outputBytes: 0,
    model: undefined,
    state: "open",
  };
  const bytes = Buffer.from(sent.text);
  return {
    demand: readDemand(sent.value, bytes.length),
    warnings,
    reading,
    body: () => bytes,
    countRequest: () => undefined,
    reply(text) {
      const reply = parseObject(text) ?? {};
      reading.usage = readUsage(reply);
      reading.state = "finished";
      const mapped = mapReply?.(reply, reading.usage);
      return mapped ? JSON.stringify(mapped) : text;
    },
  };
}

function readDemand(body: JsonObject, bodyBytes: number): Demand {
  refuseCaseVariants(body, GUARDED);
  const tally = new Tally();
  tally.fallbacks(body);
  // Objects, where strings or token ids are usual, are some vendor's way to name media.
  if (objectsOf(body.input).length > 0) tally.opaque();
  for (const request of [body, ...objectsOf(body.requests)]) {
    if (!request.content) continue;
    tallyContents(request.content, tally);
    // Gemini names the model in the path, and again in each request.
    if (request.model) tally.model(textOf(request.model).replace(/^models\//, ""));
  }
  return { ...tally.demand(bodyBytes), outputLimit: 0, leastOutputLimit: 0 };
}

/** Undefined when the provider sent no count, as gemini-embedding-001 does not. */
function readUsage(reply: JsonObject): Usage | undefined {
  const usage = objectOf(reply.usage);
  const perPrediction = objectsOf(reply.predictions).map(({ embeddings }) =>
    countOf(objectOf(objectOf(embeddings).statistics).token_count),
  );
  const inputTokens =
    countOf(usage.prompt_tokens) ||
    countOf(usage.total_tokens) ||
    countOf(objectOf(reply.usageMetadata).promptTokenCount) ||
    countOf(reply.inputTextTokenCount) ||
    perPrediction.reduce((sum, count) => sum + count, 0);
  return inputTokens > 0 ? { ...NO_USAGE, inputTokens } : undefined;
}

import { unsupported } from "./expect";
import type { Json, JsonObject } from "./json";
import { objectOf, objectsOf } from "./lenient";
import type { Target } from "./target";

/** How a model that does not take OpenAI's embedding request is asked for the vectors of texts. */
export interface EmbeddingFormat {
  /** The last part of the path. */
  method: string;
  oneTextOnly?: true;
  request(texts: Json[], dimensions: Json | undefined, model: string): JsonObject;
  vectors(reply: JsonObject): Json[];
}

const GEMINI: EmbeddingFormat = {
  method: "batchEmbedContents",
  request: (texts, outputDimensionality, model) => ({
    requests: texts.map((text) => ({
      model: `models/${model}`,
      content: { parts: [{ text }] },
      outputDimensionality,
    })),
  }),
  vectors: ({ embeddings }) => objectsOf(embeddings).map(({ values }) => values ?? null),
};

const VERTEX_PREDICT: EmbeddingFormat = {
  method: "predict",
  request: (texts, outputDimensionality) => ({
    instances: texts.map((content) => ({ content })),
    parameters: { outputDimensionality },
  }),
  vectors: ({ predictions }) =>
    objectsOf(predictions).map(({ embeddings }) => objectOf(embeddings).values ?? null),
};

const VERTEX_CONTENT: EmbeddingFormat = {
  method: "embedContent",
  oneTextOnly: true,
  request: ([text], outputDimensionality) => ({
    content: { parts: [{ text }] },
    embedContentConfig: { outputDimensionality },
  }),
  vectors: ({ embedding }) => [objectOf(embedding).values ?? null],
};

const TITAN: EmbeddingFormat = {
  method: "invoke",
  oneTextOnly: true,
  request: ([inputText], dimensions) => ({ inputText, dimensions }),
  vectors: ({ embedding }) => [embedding ?? null],
};

const NOVA: EmbeddingFormat = {
  method: "invoke",
  oneTextOnly: true,
  request: ([value], embeddingDimension) => ({
    taskType: "SINGLE_EMBEDDING",
    singleEmbeddingParams: {
      embeddingPurpose: "GENERIC_INDEX",
      embeddingDimension,
      text: { value, truncationMode: "NONE" },
    },
  }),
  vectors: ({ embeddings }) => objectsOf(embeddings).map(({ embedding }) => embedding ?? null),
};

const COHERE: EmbeddingFormat = {
  method: "invoke",
  request: (texts, output_dimension) => ({ texts, input_type: "search_document", output_dimension }),
  vectors({ embeddings }) {
    // Version 3 gives a list, and version 4 one list for each type of number.
    const vectors = objectOf(embeddings).float ?? embeddings;
    return Array.isArray(vectors) ? vectors : [];
  },
};

/** Undefined where the provider takes OpenAI's own request. */
export function embeddingFormat({
  wire,
  provider,
  model,
}: Pick<Target, "wire" | "provider" | "model">): EmbeddingFormat | undefined {
  if (wire === "messages") throw unsupported("An embedding request", "Anthropic has no embedding models.");
  if (provider === "vertex") return /^gemini(?!-embedding-001)/.test(model) ? VERTEX_CONTENT : VERTEX_PREDICT;
  if (wire !== "converse") return wire === "gemini" ? GEMINI : undefined;
  if (model.includes("amazon.titan-embed-text")) return TITAN;
  if (/amazon\.nova.*embed/.test(model)) return NOVA;
  if (model.includes("cohere.embed")) return COHERE;
  throw unsupported(
    "An embedding request to this model",
    "On Bedrock, use Titan Text, Nova or Cohere embeddings.",
  );
}

import { Refusal } from "../errors";
import { type EmbeddingFormat, embeddingFormat } from "./embedding-formats";
import { type EmbeddingExchange, sendEmbedding } from "./embeddings";
import { malformed, unsupported } from "./expect";
import { type Json, type JsonDocument, type JsonObject, spliceMembers } from "./json";
import { isPresent, numberOf, objectsOf } from "./lenient";
import type { Target } from "./target";

const CARRIED = ["model", "input", "dimensions", "encoding_format"];

/** A request from an OpenAI client, to any provider that has embeddings. */
export function openEmbedding(
  document: JsonDocument,
  target: Pick<Target, "wire" | "provider" | "model">,
): EmbeddingExchange {
  const { input, encoding_format: format } = document.value;
  if (typeof input !== "string" && !(Array.isArray(input) && input.length > 0)) {
    throw malformed("input", "a string or a list that is not empty");
  }
  const native = embeddingFormat(target);
  if (native) return translate(document.value, target.model, native);

  // OpenAI's SDKs ask for base64 unbidden and decode whatever comes, but many vendors reject or ignore the request.
  const encodeHere = format === "base64" && target.provider !== "openai";
  const changes = { model: target.model, ...(encodeHere && { encoding_format: undefined }) };
  return sendEmbedding({ text: spliceMembers(document, changes), value: document.value }, (reply) => {
    const data = objectsOf(reply.data);
    if (data.length === 0) throw noVectors();
    if (format !== "base64" || data.every(({ embedding }) => typeof embedding === "string")) return undefined;
    return { ...reply, data: data.map((item) => ({ ...item, embedding: toBase64(item.embedding) })) };
  });
}

function translate(body: JsonObject, model: string, native: EmbeddingFormat): EmbeddingExchange {
  const { input, dimensions, encoding_format: format } = body;
  if (isPresent(format) && format !== "float" && format !== "base64")
    throw malformed("encoding_format", "float or base64");
  const texts = Array.isArray(input) ? input : [input ?? null];
  if (texts.some((text) => typeof text !== "string"))
    throw unsupported("An `input` of token ids", "Send the text.");
  if (native.oneTextOnly && texts.length > 1)
    throw unsupported(
      "An `input` of several texts",
      "This model embeds one text a call. Set the batch size to 1.",
    );
  const value = native.request(texts, dimensions ?? undefined, model);
  const dropped = Object.keys(body).filter((key) => !CARRIED.includes(key) && isPresent(body[key]));

  return sendEmbedding(
    { text: JSON.stringify(value), value },
    (reply, usage) => {
      const vectors = native
        .vectors(reply)
        .filter(Array.isArray)
        .map((values) => (format === "base64" ? toBase64(values) : values));
      if (vectors.length !== texts.length) throw noVectors();
      const tokens = usage?.inputTokens ?? 0;
      return {
        object: "list",
        data: vectors.map((embedding, index) => ({ object: "embedding", index, embedding })),
        model,
        usage: { prompt_tokens: tokens, total_tokens: tokens },
      };
    },
    dropped.map((key) => `dropped:${key}`),
  );
}

/** Little-endian 32-bit floats. */
function toBase64(vector: Json | undefined): Json | undefined {
  if (!Array.isArray(vector)) return vector;
  const bytes = Buffer.alloc(vector.length * 4);
  for (const [index, value] of vector.entries()) bytes.writeFloatLE(numberOf(value), index * 4);
  return bytes.toString("base64");
}

function noVectors(): Refusal {
  return new Refusal("upstream_error", "The provider's reply does not hold one vector for each input.");
}

import type { JsonObject } from "../json";
import { countOf, numberOf, objectOf, objectsOf } from "../lenient";
import type { MediaDemand, MediaTokens, MediaUsage } from "./metering";

/** What a whole reply, or the event that ends a stream, reports. */
export function readMediaUsage(demand: MediaDemand, reply: JsonObject): Partial<MediaUsage> {
  const usage = objectOf(reply.usage);
  return { units: readUnits(demand, reply, usage), tokens: readTokens(demand, usage) };
}

function readUnits({ kind }: MediaDemand, reply: JsonObject, usage: JsonObject): number | undefined {
  if (kind === "speech") return undefined;
  if (kind === "transcription") {
    // OpenAI's spelling, Mistral's, and `verbose_json`, in which the duration has also come as text.
    const seconds = usage.seconds ?? usage.prompt_audio_seconds ?? numberOf(reply.duration);
    return countOf(seconds) || undefined;
  }
  if (Array.isArray(reply.data)) return reply.data.length;
  if (!reply.predictions) return undefined;
  // Imagen lists the images that it filtered out, and does not bill them.
  return objectsOf(reply.predictions).filter((image) => image.bytesBase64Encoded || image.gcsUri).length;
}

/** A count that is not split up is taken to be media, wherever the call has media on that side. */
function readTokens(demand: MediaDemand, usage: JsonObject): MediaTokens | undefined {
  const input = countOf(usage.input_tokens ?? usage.prompt_tokens);
  const output = countOf(usage.output_tokens ?? usage.completion_tokens);
  if (input + output === 0) return undefined;
  const textPart = (total: number, details: JsonObject): number =>
    Math.min(total, countOf(details.text_tokens));
  const takesMedia = demand.kind === "image" ? demand.inputImages > 0 : demand.kind === "transcription";
  const textIn = takesMedia
    ? textPart(input, objectOf(usage.input_tokens_details ?? usage.input_token_details))
    : input;
  const textOut =
    demand.kind === "transcription" ? output : textPart(output, objectOf(usage.output_tokens_details));
  return { textIn, mediaIn: input - textIn, textOut, mediaOut: output - textOut };
}

import { expectString } from "../expect";
import { textOf } from "../lenient";
import { READ_DEMAND, readImagenDemand } from "./demand";
import type { Fields } from "./fields";
import type { MediaDemand, MediaKind } from "./metering";

/** OpenAI's paths. Other providers that have these calls copy them. */
export const MEDIA_PATHS: ReadonlyMap<string, MediaKind> = new Map([
  ["/audio/speech", "speech"],
  ["/audio/transcriptions", "transcription"],
  ["/audio/translations", "transcription"],
  ["/images/generations", "image"],
  ["/images/edits", "image"],
]);

/** A client's call for audio or images, read once however many destinations are tried. */
export interface MediaRequest {
  model: string;
  demand: MediaDemand;
  /** Whether the client asked for events. A provider may send a whole answer all the same. */
  stream: boolean;
  write(model: string): { contentType: string; body: Buffer };
}

export function readMediaRequest(kind: MediaKind, fields: Fields): MediaRequest {
  const { model, stream, stream_format } = fields.values;
  return {
    model: expectString(model, "model"),
    demand: READ_DEMAND[kind](fields),
    stream: stream === true || /^true$/i.test(textOf(stream)) || stream_format === "sse",
    write: fields.write,
  };
}

/** Google names the model in the path. */
export function readImagenRequest(model: string, fields: Fields): MediaRequest {
  return { model, demand: readImagenDemand(fields), stream: false, write: () => fields.write(undefined) };
}

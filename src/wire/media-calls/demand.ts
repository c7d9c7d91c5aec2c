import { expectObject, expectString, malformed, optional } from "../expect";
import type { Json } from "../json";
import { isPresent, objectsOf, textOf } from "../lenient";
import { audioSeconds } from "./duration/audio-seconds";
import type { Fields } from "./fields";
import type { MediaDemand, MediaKind } from "./metering";

/** Fields that hold media or point to them. They are counted as media, and not as text. */
const MEDIA_FIELD = /^(images?|mask|known_speaker_references)(\[|$)/;
/** Some providers fetch the recording themselves. */
const REMOTE_AUDIO = /^(file|file_id|(file_|audio_)?url)$/i;
const MOST_SPEAKER_SAMPLES = 4;
const MOST_IMAGES = 100;
const IMAGEN_DEFAULT_COUNT = 4;

export const READ_DEMAND: Record<MediaKind, (fields: Fields) => MediaDemand> = {
  speech(fields) {
    const { input, speed } = fields.values;
    return {
      kind: "speech",
      textBytes: textBytes(fields),
      characters: countCharacters(expectString(input, "input")),
      speed: readNumber(speed, "speed", 0.1, 10) ?? 1,
    };
  },

  transcription(fields) {
    const names = Object.keys(fields.values);
    const [first, ...others] = fields.files;
    const isWhole =
      first?.[0] === "file" && others.length === 0 && !names.some((name) => REMOTE_AUDIO.test(name));
    return {
      kind: "transcription",
      textBytes: textBytes(fields),
      seconds: isWhole ? audioSeconds(first[1].bytes) : undefined,
      speakerSamples: names.some((name) => /^known_speaker/i.test(name)) ? MOST_SPEAKER_SAMPLES : 0,
    };
  },

  image(fields) {
    const { n, size, quality } = fields.values;
    const [, width, height] = /^(\d{1,5})x(\d{1,5})$/.exec(textOf(size)) ?? [];
    const references = Object.entries(fields.values).filter(([name]) => MEDIA_FIELD.test(name.toLowerCase()));
    return {
      kind: "image",
      textBytes: textBytes(fields),
      images: Math.ceil(readNumber(n, "n", 1, MOST_IMAGES) ?? 1),
      inputImages: fields.files.length + references.flatMap(([, value]) => value ?? []).length,
      quality: textOf(quality),
      size: width && height ? { width: Number(width), height: Number(height) } : undefined,
    };
  },
};

/** Google's `:predict`, which makes `sampleCount` images for each instance. */
export function readImagenDemand({ values }: Fields): MediaDemand {
  const counts = Object.entries(optional(expectObject, values.parameters, "parameters") ?? {})
    .filter(([name]) => /^sample_?count$/i.test(name))
    .map(([name, count]) => readNumber(count, `parameters.${name}`, 1, MOST_IMAGES) ?? IMAGEN_DEFAULT_COUNT);
  const each = counts.length > 0 ? Math.ceil(Math.max(...counts)) : IMAGEN_DEFAULT_COUNT;
  const images = Math.max(1, objectsOf(values.instances).length) * each;
  return { kind: "image", textBytes: 0, images, inputImages: 0, quality: "", size: undefined };
}

function textBytes({ values }: Fields): number {
  const text = Object.entries(values).filter(([name]) => !MEDIA_FIELD.test(name));
  return Buffer.byteLength(JSON.stringify(text.map(([, value]) => value)));
}

function countCharacters(text: string): number {
  let count = 0;
  for (const _ of text) count++;
  return count;
}

/** Plain decimals alone, since parsers disagree on text such as "0x10" or "1_0". */
function readNumber(value: Json | undefined, path: string, least: number, most: number): number | undefined {
  if (!isPresent(value)) return undefined;
  const number = typeof value === "string" && /^\d+(\.\d+)?$/.test(value) ? Number(value) : value;
  if (typeof number === "number" && number >= least && number <= most) return number;
  throw malformed(path, `a number from ${least} to ${most}`);
}

import type { MediaDemand, MediaUsage, Size } from "../wire/media-calls/metering";

type Demand<Kind> = Extract<MediaDemand, { kind: Kind }>;

/** Before the call: a fair figure for it, and the most that it can use. */
export interface MediaForecast {
  estimate: MediaUsage;
  bound: MediaUsage;
}

const BYTES_PER_TOKEN = 4;
const HIDDEN_TOKENS = 128;

/** Undefined for a recording whose length is unknown. The figures are explained in docs/pricing.md. */
export function forecastMedia(
  demand: MediaDemand,
  provider: string,
  model: string,
): MediaForecast | undefined {
  if (demand.kind === "speech") return forecastSpeech(demand);
  if (demand.kind === "image") return forecastImages(demand, model);
  return demand.seconds === undefined ? undefined : forecastTranscript(demand, demand.seconds, provider);
}

function forecastSpeech({ textBytes, characters, speed }: Demand<"speech">): MediaForecast {
  const usage = (textIn: number, mediaOut: number): MediaUsage => ({
    units: characters,
    tokens: { textIn: Math.ceil(textIn), mediaIn: 0, textOut: 0, mediaOut: Math.ceil(mediaOut) },
  });
  return {
    estimate: usage(textBytes / BYTES_PER_TOKEN, (1.5 * textBytes) / speed),
    bound: usage(textBytes + HIDDEN_TOKENS, 2048 + (8 * textBytes) / Math.min(speed, 1)),
  };
}

const SPEAKER_SAMPLE_SECONDS = 10;

function forecastTranscript(
  demand: Demand<"transcription">,
  seconds: number,
  provider: string,
): MediaForecast {
  const { textBytes, speakerSamples } = demand;
  const heard = Math.ceil(seconds);
  const most = heard + 1 + speakerSamples * SPEAKER_SAMPLE_SECONDS;
  const textIn = Math.ceil(textBytes / BYTES_PER_TOKEN);
  return {
    estimate: { units: heard, tokens: { textIn, mediaIn: 17 * heard, textOut: 5 * heard, mediaOut: 0 } },
    bound: {
      units: billedSeconds(most, provider),
      tokens: {
        textIn: textBytes + HIDDEN_TOKENS,
        mediaIn: 50 * most,
        textOut: 2048 + 50 * most,
        mediaOut: 0,
      },
    },
  };
}

/** Groq bills a shorter recording as ten seconds. */
export function billedSeconds(seconds: number, provider: string): number {
  return provider === "groq" ? Math.max(seconds, 10) : seconds;
}

const USUAL_SIZE = { width: 1024, height: 1536 };
const LARGEST_SIZE = { width: 2880, height: 2880 };
/** For the text that some models write before they draw, and for three partial images. */
const EXTRA_OUTPUT_TOKENS = 1324;

function forecastImages(demand: Demand<"image">, model: string): MediaForecast {
  const { textBytes, images, inputImages, quality, size } = demand;
  const usage = (textIn: number, perInput: number, textOut: number, otherwise: Size): MediaUsage => ({
    units: images,
    tokens: {
      textIn: images * Math.ceil(textIn),
      mediaIn: images * inputImages * perInput,
      textOut: images * textOut,
      mediaOut: images * imageTokens(model, quality, size ?? otherwise),
    },
  });
  return {
    estimate: usage(textBytes / BYTES_PER_TOKEN, 1500, 0, USUAL_SIZE),
    bound: usage(textBytes + HIDDEN_TOKENS, 10_000, EXTRA_OUTPUT_TOKENS, LARGEST_SIZE),
  };
}

/** Tokens on gpt-image-1 for its square and its oblong sizes, and the side of later models' grid of patches. */
const HIGH = { square: 4160, oblong: 6240, grid: 96 };
const QUALITIES = new Map([
  ["low", { square: 272, oblong: 408, grid: 16 }],
  ["medium", { square: 1056, oblong: 1584, grid: 48 }],
]);

function imageTokens(model: string, quality: string, { width, height }: Size): number {
  const { square, oblong, grid } = QUALITIES.get(quality) ?? HIGH;
  const fixed = width * height <= 1024 * 1024 ? square : oblong;
  if (/gpt-image-1(?!\d)/i.test(model)) return fixed;
  return Math.max(fixed, Math.ceil((grid * grid * (2_000_000 + width * height)) / 4_000_000));
}

import { calcPrice } from "@pydantic/genai-prices";
import fc from "fast-check";
import { expect, test } from "vitest";
import { chargeMedia, quoteMedia } from "../../src/pricing/media-quote";
import { book, NOW, SEEDED } from "./fixtures";

const NO_TOKEN_RATES = { inputPerMillion: 0, outputPerMillion: 0 };
const textBytes = fc.nat(32_000);
const side = fc.integer({ min: 256, max: 3840 });
const speech = fc.record({
  kind: fc.constant("speech"),
  textBytes,
  characters: fc.nat(4096),
  speed: fc.double({ min: 0.25, max: 4, noNaN: true }),
});
const transcription = fc.record({
  kind: fc.constant("transcription"),
  textBytes,
  seconds: fc.double({ min: 0.01, max: 36_000, noNaN: true }),
  speakerSamples: fc.nat(4),
});
const image = fc.record({
  kind: fc.constant("image"),
  textBytes,
  images: fc.integer({ min: 1, max: 10 }),
  inputImages: fc.nat(16),
  quality: fc.constantFrom("", "low", "medium", "high", "auto"),
  size: fc.option(fc.record({ width: side, height: side }), { nil: undefined }),
});
const on = (demand, ...names) => fc.tuple(demand, fc.constantFrom(...names, "openai:own"));
const calls = fc.oneof(
  on(speech, "openai:gpt-4o-mini-tts", "groq:canopylabs/orpheus-v1-english"),
  on(transcription, "openai:whisper-1", "openai:gpt-4o-transcribe", "groq:whisper-large-v3"),
  on(image, "openai:gpt-image-1", "openai:gpt-image-1.5", "openai:gpt-image-2"),
);
const rate = fc.nat(1e6).map((millionths) => millionths / 1e6);
const ownPrice = fc.record({ perImage: rate, perAudioMinute: rate, perMillionCharacters: rate });
// The worst cases are at the ends, so those come up often.
const share = fc.oneof(fc.constantFrom(0, 1), fc.double({ min: 0, max: 1, noNaN: true }));

const quoted = (name, demand, own = {}) =>
  quoteMedia(book({ "openai:own": { ...NO_TOKEN_RATES, ...own } }), ...name.split(":"), demand, NOW);
const finished = (report) => ({ state: "finished", outputBytes: 1, ...report });

test("no charge passes its hold, whether it is reported within the bound or estimated", () => {
  const shares = fc.array(share, { minLength: 5, maxLength: 5 });
  fc.assert(
    fc.property(calls, ownPrice, shares, ([demand, name], own, [a, b, c, d, e]) => {
      const quote = quoted(name, demand, own);
      const { units, tokens: most } = quote.forecast.bound;
      const input = Math.floor(a * (most.textIn + most.mediaIn));
      const output = Math.floor(b * (most.textOut + most.mediaOut));
      const [textIn, textOut] = [Math.floor(c * input), Math.floor(d * output)];
      const tokens = { textIn, mediaIn: input - textIn, textOut, mediaOut: output - textOut };
      const reported = chargeMedia(quote, finished({ units: Math.floor(e * units), tokens }));
      const cut = chargeMedia(quote, { state: "failed", outputBytes: 1 });
      expect([reported.estimated, cut.estimated]).toEqual([false, true]);
      for (const { costNanos } of [reported, cut]) {
        expect(Number.isSafeInteger(costNanos)).toBe(true);
        expect(costNanos).toBeLessThanOrEqual(quote.hold);
      }
    }),
    SEEDED,
  );
});

test("a workspace's own rate is charged for each unit, to the nano-dollar", () => {
  fc.assert(
    fc.property(fc.oneof(speech, transcription, image), ownPrice, fc.nat(36_000), (demand, own, units) => {
      const usd = {
        speech: (demand.characters * own.perMillionCharacters) / 1e6,
        transcription: (units * own.perAudioMinute) / 60,
        image: units * own.perImage,
      }[demand.kind];
      const { costNanos } = chargeMedia(quoted("openai:own", demand, own), finished({ units }));
      expect(Math.abs(costNanos - usd * 1e9)).toBeLessThan(0.51);
    }),
    SEEDED,
  );
});

test("token costs agree with the catalogue's own sums", () => {
  const tokens = { textIn: 120, mediaIn: 3400, textOut: 560, mediaOut: 0 };
  const totals = { input_tokens: 3520, output_tokens: 560 };
  const cost = (model, demand, used) =>
    chargeMedia(quoted(`openai:${model}`, demand), finished({ tokens: used })).costNanos / 1e9;
  const listed = (model, usage) => calcPrice(usage, model, { providerId: "openai" }).total_price;
  const [[heard], [drawn]] = [fc.sample(transcription, SEEDED), fc.sample(image, SEEDED)];
  expect(cost("gpt-4o-transcribe", heard, tokens)).toBeCloseTo(
    listed("gpt-4o-transcribe", { ...totals, input_audio_tokens: 3400 }),
    9,
  );
  expect(cost("gpt-image-1.5", drawn, { ...tokens, textOut: 60, mediaOut: 500 })).toBeCloseTo(
    listed("gpt-image-1.5", { ...totals, input_image_tokens: 3400, output_image_tokens: 500 }),
    9,
  );
});

test("Groq bills ten seconds at least, and a length that nobody knows has no cost", () => {
  const demand = { kind: "transcription", textBytes: 0, seconds: 2, speakerSamples: 0 };
  const cost = (seconds, report) =>
    chargeMedia(quoted("groq:whisper-large-v3", { ...demand, seconds }), finished(report)).costNanos;
  expect(cost(2, { units: 2 })).toBe(Math.round((0.111e9 * 10) / 3600));
  expect(cost(undefined, {})).toBeNull();
});

import { readdirSync, readFileSync } from "node:fs";
import fc from "fast-check";
import { expect, test } from "vitest";
import { audioSeconds } from "../../src/wire/media-calls/duration/audio-seconds";
import { wav } from "../support/wav";

/** Three seconds each, from FFmpeg's `anullsrc`. */
const folder = new URL("silence/", import.meta.url);
const FILES = {
  "plain.wav": wav(3),
  ...Object.fromEntries(readdirSync(folder).map((name) => [name, readFileSync(new URL(name, folder))])),
};

test.each(Object.keys(FILES))("%s is measured, and never short", (name) => {
  expect(audioSeconds(FILES[name])).toBeGreaterThan(2.999);
  expect(audioSeconds(FILES[name])).toBeLessThan(3.3);
});

test("the length that a header states is not believed", () => {
  const short = wav(3);
  short.writeUInt32LE(1, 40);
  short.writeUInt32LE(1e9, 28);
  expect(audioSeconds(short)).toBe(3);
  for (const name of ["vbr.mp3", "plain.flac", "opus.ogg"])
    expect(audioSeconds(Buffer.concat([FILES[name], FILES[name]]))).toBeGreaterThan(5.99);
});

test("a damaged file has a length or none, and never throws", () => {
  const damage = fc.array(fc.tuple(fc.nat(800), fc.nat(255)), { maxLength: 8 });
  fc.assert(
    fc.property(fc.constantFrom(...Object.keys(FILES)), damage, fc.nat(5000), (name, changes, length) => {
      const file = Buffer.from(FILES[name].subarray(0, length));
      for (const [at, byte] of changes) file[at] = byte;
      const seconds = audioSeconds(file);
      return seconds === undefined || (seconds > 0 && Number.isFinite(seconds));
    }),
    { seed: 20_261_222, numRuns: 3000 },
  );
});

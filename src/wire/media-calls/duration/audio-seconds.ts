import { flacSeconds } from "./flac";
import { mp3Seconds } from "./mp3";
import { mp4Seconds } from "./mp4";
import { oggSeconds } from "./ogg";
import { wavSeconds } from "./wav";
import { webmSeconds } from "./webm";

const FORMATS: [signature: RegExp, seconds: (file: Buffer) => number | undefined][] = [
  [/^RIFF.{4}WAVE/s, wavSeconds],
  [/^fLaC/, flacSeconds],
  [/^OggS/, oggSeconds],
  [/^.{4}ftyp/s, mp4Seconds],
  [/^.\x45\xdf\xa3/s, webmSeconds],
  [/^\xff[\xe2\xe3\xf2\xf3\xfa\xfb]/, mp3Seconds],
];

/**
 * How long a recording plays, or undefined if that cannot be told. Its frames are counted, which metadata libraries
 * do not do: the name, the type and the length in its header are all the client's word, and a decoder ignores them.
 */
export function audioSeconds(bytes: Buffer): number | undefined {
  const file = withoutTags(bytes);
  const head = file.toString("latin1", 0, 12);
  try {
    const seconds = FORMATS.find(([signature]) => signature.test(head))?.[1](file);
    return seconds && Number.isFinite(seconds) ? seconds : undefined;
  } catch (error) {
    // A structure that runs past the end of the file.
    if (error instanceof RangeError) return undefined;
    throw error;
  }
}

function withoutTags(file: Buffer): Buffer {
  let at = 0;
  while (at + 10 <= file.length && file.toString("latin1", at, at + 3) === "ID3") {
    at += 10 + file.subarray(at + 6, at + 10).reduce((size, byte) => size * 128 + (byte & 127), 0);
  }
  while (at > 0 && file[at] === 0) at++;
  return file.subarray(at);
}

const MPEG_1_KILOBITS = [0, 32, 40, 48, 56, 64, 80, 96, 112, 128, 160, 192, 224, 256, 320];
const MPEG_2_KILOBITS = [0, 8, 16, 24, 32, 40, 48, 56, 64, 80, 96, 112, 128, 144, 160];
/** By the header's version field. */
const SAMPLE_RATES = [[11_025, 12_000, 8000], [], [22_050, 24_000, 16_000], [44_100, 48_000, 32_000]];
const MPEG_1 = 3;
/** A byte outside any frame counts as if it were audio at the lowest bit rate. */
const SECONDS_PER_STRAY_BYTE = 1 / 1000;

export function mp3Seconds(file: Buffer): number {
  let seconds = 0;
  for (let at = 0; at < file.length; ) {
    const frame = file[at] === 0xff ? readFrame(file[at + 1] ?? 0, file[at + 2] ?? 0) : undefined;
    seconds += frame?.seconds ?? SECONDS_PER_STRAY_BYTE;
    at += frame?.bytes ?? 1;
  }
  return seconds;
}

/** From the second and third bytes of a Layer III header. */
function readFrame(second: number, third: number): { seconds: number; bytes: number } | undefined {
  const version = (second >> 3) & 3;
  const kilobits = (version === MPEG_1 ? MPEG_1_KILOBITS : MPEG_2_KILOBITS)[third >> 4];
  const rate = SAMPLE_RATES[version]?.[(third >> 2) & 3];
  if ((second & 0xe6) !== 0xe2 || !kilobits || !rate) return undefined;
  const samples = version === MPEG_1 ? 1152 : 576;
  const padding = (third >> 1) & 1;
  return { seconds: samples / rate, bytes: Math.floor((samples * kilobits * 125) / rate) + padding };
}

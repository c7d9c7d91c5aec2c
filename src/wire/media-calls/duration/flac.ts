/** By a frame header's code. Code 0 means the stream's own rate. */
const SAMPLE_RATES = [
  0, 88_200, 176_400, 192_000, 8000, 16_000, 22_050, 24_000, 32_000, 44_100, 48_000, 96_000,
];
const LONGEST_HEADER = 16;

/** A frame does not state its size, so frames are found as a decoder finds them: by sync code and checksum. */
export function flacSeconds(file: Buffer): number {
  const streamRate = file.readUIntBE(18, 3) >> 4;
  let seconds = 0;
  for (let at = 0; at < file.length; at++) {
    if (file[at] === 0xff && (file[at + 1] ?? 0) >> 1 === 0x7c) seconds += frameSeconds(file, at, streamRate);
  }
  return seconds;
}

function frameSeconds(file: Buffer, start: number, streamRate: number): number {
  let at = start + 2;
  const next = (): number => file[at++] ?? 0;
  const nextTwo = (): number => next() * 256 + next();
  const codes = next();
  const [sizeCode, rateCode] = [codes >> 4, codes & 15];
  const layout = next();
  if (sizeCode === 0 || rateCode === 15 || layout >> 4 > 10 || layout & 1) return 0;

  // The frame's number is coded like UTF-8: its first byte's leading ones give its length.
  const numberBytes = Math.clz32(~(next() << 24));
  at += Math.max(0, numberBytes - 1);
  const samples = sizeCode === 6 ? next() + 1 : sizeCode === 7 ? nextTwo() + 1 : commonBlockSize(sizeCode);
  const ownRate =
    rateCode === 12 ? next() * 1000 : rateCode > 12 ? nextTwo() * (rateCode === 14 ? 10 : 1) : 0;
  const rate = ownRate || SAMPLE_RATES[rateCode] || streamRate;
  const intact = at - start < LONGEST_HEADER && crc8(file, start, at) === file[at];
  return intact ? samples / rate : 0;
}

function commonBlockSize(code: number): number {
  if (code === 1) return 192;
  return code < 6 ? 144 << code : 1 << code;
}

function crc8(file: Buffer, from: number, to: number): number {
  let crc = 0;
  for (let at = from; at < to; at++) {
    crc ^= file[at] ?? 0;
    for (let bit = 0; bit < 8; bit++) crc = crc & 0x80 ? ((crc << 1) ^ 7) & 0xff : crc << 1;
  }
  return crc;
}

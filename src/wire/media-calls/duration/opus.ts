export const LONGEST_OPUS_PACKET = 0.12;

const SILK_MS = [10, 20, 40, 60];
const HYBRID_MS = [10, 20];
const CELT_MS = [2.5, 5, 10, 20];

/** From the packet's first bytes, as RFC 6716 has it in section 3.1. */
export function opusPacketSeconds(file: Buffer, at: number): number {
  const first = file[at] ?? 0;
  const config = first >> 3;
  const lengths = config < 12 ? SILK_MS : config < 16 ? HYBRID_MS : CELT_MS;
  const frames = [1, 2, 2][first & 3] ?? (file[at + 1] ?? 0) & 63;
  return Math.min(LONGEST_OPUS_PACKET, (frames * (lengths[config % lengths.length] ?? 0)) / 1000);
}

import { LONGEST_OPUS_PACKET, opusPacketSeconds } from "./opus";

const TRACK_ENTRY = 0xae;
const TRACK_NUMBER = 0xd7;
const CODEC = 0x86;
const CONTENT_ENCODINGS = 0x6d80;
const BLOCKS = [0xa1, 0xa3];
/** Segment, Tracks, Cluster and BlockGroup. They are walked into whatever their size, which a browser leaves open. */
const CONTAINERS = [0x18538067, 0x1654ae6b, 0x1f43b675, 0xa0, TRACK_ENTRY];
const LACED = 6;

/** For Opus, which is what browsers record. */
export function webmSeconds(file: Buffer): number | undefined {
  const codecs = new Map<number, string>();
  let track: { number?: number; codec?: string } = {};
  let seconds = 0;
  for (let at = 0; at + 1 < file.length; ) {
    const id = file.readUIntBE(at, widthAt(file, at));
    const size = numberAt(file, at + widthAt(file, at));
    const { end: body } = size;
    at = CONTAINERS.includes(id) ? body : body + size.value;

    if (id === CONTENT_ENCODINGS) return undefined;
    if (id === TRACK_ENTRY) track = {};
    if (id === TRACK_NUMBER || id === CODEC) {
      if (id === CODEC) track.codec = file.toString("latin1", body, at);
      else track.number = file.readUIntBE(body, size.value);
      if (track.number === undefined || track.codec === undefined) continue;
      if (codecs.has(track.number)) return undefined;
      codecs.set(track.number, track.codec);
    }
    if (!BLOCKS.includes(id)) continue;
    const { value: number, end } = numberAt(file, body);
    const codec = codecs.get(number);
    if (codec === "A_OPUS") seconds += blockSeconds(file, end + 2);
    else if (!codec?.startsWith("V_")) return undefined;
  }
  return seconds;
}

function blockSeconds(file: Buffer, flagsAt: number): number {
  if (!(file.readUInt8(flagsAt) & LACED)) return opusPacketSeconds(file, flagsAt + 1);
  return (file.readUInt8(flagsAt + 1) + 1) * LONGEST_OPUS_PACKET;
}

/** An EBML number's leading zeros give its width. */
function widthAt(file: Buffer, at: number): number {
  return Math.clz32(file.readUInt8(at)) - 23;
}

function numberAt(file: Buffer, start: number): { value: number; end: number } {
  const width = widthAt(file, start);
  let value = file.readUInt8(start) & (0xff >> width);
  for (let at = start + 1; at < start + width; at++) value = value * 256 + file.readUInt8(at);
  return { value, end: start + width };
}

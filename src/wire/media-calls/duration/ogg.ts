import { opusPacketSeconds } from "./opus";

type PacketSeconds = (file: Buffer, at: number) => number;

const CONTINUES_PACKET = 1;
const BEGINS_STREAM = 2;

export function oggSeconds(file: Buffer): number | undefined {
  const streams = new Map<number, PacketSeconds | undefined>();
  let seconds = 0;
  for (let page = 0; page >= 0 && page + 27 <= file.length; ) {
    const flags = file.readUInt8(page + 5);
    const serial = file.readUInt32LE(page + 14);
    const segments = file.subarray(page + 27, page + 27 + file.readUInt8(page + 26));
    let at = page + 27 + segments.length;
    if (flags & BEGINS_STREAM) streams.set(serial, codecOf(file, at));
    const packetSeconds = streams.get(serial);
    if (!packetSeconds) return undefined;

    let begins = !(flags & (CONTINUES_PACKET | BEGINS_STREAM));
    for (const size of segments) {
      if (begins) seconds += packetSeconds(file, at);
      begins = size < 255;
      at += size;
    }
    page = file.indexOf("OggS", at);
  }
  return seconds;
}

function codecOf(file: Buffer, at: number): PacketSeconds | undefined {
  if (file.toString("latin1", at, at + 8) === "OpusHead") return opusPacketSeconds;
  if (file.toString("latin1", at + 1, at + 7) !== "vorbis") return undefined;
  // Telling a short Vorbis block from a long one takes the codebooks, so all count as long.
  const longest = 2 ** (file.readUInt8(at + 28) >> 4) / 2 / file.readUInt32LE(at + 12);
  return () => longest;
}

const SAMPLE_RATES = [
  96_000, 88_200, 64_000, 48_000, 44_100, 32_000, 24_000, 22_050, 16_000, 12_000, 11_025, 8000, 7350,
];
/** The kinds of AAC whose frame has 1,024 samples at the stated rate: Main, LC, SSR, LTP and both HE. */
const AAC_KINDS = [1, 2, 3, 4, 5, 29];
const MPEG_4_AUDIO = 0x40;

/** For AAC, whole or in fragments. Each of a track's samples is one frame. */
export function mp4Seconds(file: Buffer): number | undefined {
  const frameSeconds = new Map<number, number>();
  let seconds = 0;
  for (const track of boxes(file, "moov", "trak")) {
    const [header] = boxes(track, "tkhd");
    const [handler] = boxes(track, "mdia", "hdlr");
    if (!header || !handler) return undefined;
    if (handler.toString("latin1", 8, 12) !== "soun") continue;
    const [description] = boxes(track, "mdia", "minf", "stbl", "stsd");
    const [sizes] = boxes(track, "mdia", "minf", "stbl", "stsz");
    const rate = description && aacRate(description);
    if (!rate || !sizes) return undefined;
    frameSeconds.set(header.readUInt32BE(header[0] === 1 ? 20 : 12), 1024 / rate);
    seconds += (sizes.readUInt32BE(8) * 1024) / rate;
  }
  for (const fragment of boxes(file, "moof", "traf")) {
    const [header] = boxes(fragment, "tfhd");
    const each = frameSeconds.get(header?.readUInt32BE(4) ?? 0) ?? 0;
    for (const run of boxes(fragment, "trun")) seconds += run.readUInt32BE(4) * each;
  }
  return seconds;
}

/** The contents of every box at a path of types. */
function* boxes(parent: Buffer, type: string, ...deeper: string[]): Generator<Buffer> {
  const [next, ...rest] = deeper;
  const wanted = Buffer.from(type).readUInt32BE();
  for (let at = 0; at + 8 <= parent.length; ) {
    const stated = parent.readUInt32BE(at);
    const head = stated === 1 ? 16 : 8;
    const size = stated === 1 ? Number(parent.readBigUInt64BE(at + 8)) : stated || parent.length - at;
    if (size < head) throw new RangeError("A box is smaller than its own header.");
    if (parent.readUInt32BE(at + 4) === wanted) {
      const content = parent.subarray(at + head, at + size);
      yield* next ? boxes(content, next, ...rest) : [content];
    }
    at += size;
  }
}

/** The rate in the decoder's own configuration, which wins over the container's. */
function aacRate(description: Buffer): number | undefined {
  const found = description.indexOf("esds");
  if (description.readUInt32BE(4) !== 1 || found < 0) return undefined;
  let at = found + 8;
  const enter = (tag: number): boolean => {
    if (description[at++] !== tag) return false;
    while (description.readUInt8(at++) & 0x80);
    return true;
  };
  // The stream's descriptor holds the decoder's, which holds the configuration.
  if (!enter(3) || description.readUInt8(at + 2) & 0xe0) return undefined;
  at += 3;
  if (!enter(4) || description[at] !== MPEG_4_AUDIO) return undefined;
  at += 13;
  if (!enter(5)) return undefined;
  const config = description.readUInt16BE(at);
  return AAC_KINDS.includes(config >> 11) ? SAMPLE_RATES[(config >> 7) & 15] : undefined;
}

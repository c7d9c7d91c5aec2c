/** PCM, floating point, A-law and µ-law. Any other format is compressed, and its header need not say by how much. */
const PLAIN_FORMATS = [1, 3, 6, 7];
const EXTENSIBLE = 0xfffe;

export function wavSeconds(file: Buffer): number | undefined {
  let bytesPerSecond: number | undefined;
  for (let at = 12; at + 8 <= file.length; ) {
    const name = file.toString("latin1", at, at + 4);
    const size = file.readUInt32LE(at + 4);
    at += 8;
    // To the end of the file, since a recorder that streams does not know the size when it writes it.
    if (name === "data") return bytesPerSecond && (file.length - at) / bytesPerSecond;
    if (name === "fmt ") {
      const tag = file.readUInt16LE(at);
      const format = tag === EXTENSIBLE ? file.readUInt16LE(at + 24) : tag;
      if (bytesPerSecond !== undefined || !PLAIN_FORMATS.includes(format)) return undefined;
      const sampleBytes = format >= 6 ? 1 : file.readUInt16LE(at + 14) >> 3;
      bytesPerSecond = file.readUInt16LE(at + 2) * file.readUInt32LE(at + 4) * sampleBytes;
    }
    at += size + (size % 2);
  }
  return undefined;
}

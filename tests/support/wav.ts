const RATE = 8000;

/** A WAV file of 8-bit mono sound, which holds every byte value. */
export function wav(seconds: number): Buffer {
  const sound = Buffer.from(Array.from({ length: Math.round(seconds * RATE) }, (_, index) => index % 256));
  const header = Buffer.from("RIFF....WAVEfmt \x10\0\0\0\x01\0\x01\0........\x01\0\x08\0data....", "latin1");
  header.writeUInt32LE(36 + sound.length, 4);
  header.writeUInt32LE(RATE, 24);
  header.writeUInt32LE(RATE, 28);
  header.writeUInt32LE(sound.length, 40);
  return Buffer.concat([header, sound]);
}

const LARGEST_FILE = 200_000;

/** The bytes go as they are: a browser would read UTF-16 as UTF-8, and the server can tell the two apart. */
export async function fileAsBase64(file: File, expected: string): Promise<string> {
  if (file.size > LARGEST_FILE) throw new Error(`This file is over 200 kB. Check that it is ${expected}.`);
  const bytes = new Uint8Array(await file.arrayBuffer());
  return btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(""));
}

import { closeSync, fsyncSync, openSync } from "node:fs";

/** Makes a file's content, or a folder's list of names, survive a power cut. */
export function flushToDisk(path: string): void {
  let descriptor: number | undefined;
  try {
    descriptor = openSync(path, "r");
    fsyncSync(descriptor);
  } catch (error) {
    // It may be gone by now, and Windows and some file systems cannot flush a folder.
    if (!/^(ENOENT|EISDIR|EPERM|EINVAL)$/.test((error as NodeJS.ErrnoException).code ?? "")) throw error;
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}

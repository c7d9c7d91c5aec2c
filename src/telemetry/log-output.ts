import type { Writable } from "node:stream";

const BATCH_MS = 50;
const BATCH_LENGTH = 32 * 1024;
const LONGEST_BACKLOG = 8 * 1024 * 1024;

/** Gathers lines into few writes, since a write costs more than making a line. It never waits for its reader. */
export class LogOutput {
  readonly #stream: Writable;
  readonly #onLoss: (lines: number) => void;
  #batch = "";
  #lost = 0;
  #timer: NodeJS.Timeout | undefined;

  /** `onLoss` is told how many lines were dropped, once a reader that had stopped reads again. */
  constructor(stream: Writable, onLoss: (lines: number) => void) {
    this.#stream = stream;
    this.#onLoss = onLoss;
  }

  write(line: string): void {
    this.#batch += line;
    if (this.#batch.length >= BATCH_LENGTH) void this.flush();
    else this.#timer ??= setTimeout(() => void this.flush(), BATCH_MS);
  }

  /** Resolves when all that was written to the stream, by anyone, has left the process. */
  flush(): Promise<void> {
    const batch = this.#batch;
    this.#batch = "";
    clearTimeout(this.#timer);
    this.#timer = undefined;
    if (this.#stream.writableLength > LONGEST_BACKLOG) {
      this.#lost += batch.split("\n").length - 1;
      return Promise.resolve();
    }
    if (this.#lost > 0) this.#onLoss(this.#lost);
    this.#lost = 0;
    if (batch === "" && this.#stream.writableLength === 0) return Promise.resolve();
    return new Promise((written) => this.#stream.write(batch, () => written()));
  }
}

import type { IncomingHttpHeaders } from "node:http";
import type { Dispatcher } from "undici";
import { Refusal } from "../errors";

/** Reading from the socket stops while this much is unread. */
const BUFFER_BYTES = 64 * 1024;

/**
 * A provider's answer, filled by undici as it arrives. It stands in for a Node stream, which costs several times
 * as much for each chunk, and drops what it holds when its connection breaks.
 */
export class Answer implements Dispatcher.DispatchHandler {
  status = 0;
  headers: IncomingHttpHeaders = {};
  #controller: Dispatcher.DispatchController | undefined;
  #chunks: Buffer[] = [];
  #size = 0;
  #ended = false;
  #error: Error | undefined;
  #listener: (() => void) | undefined;
  #waking = false;

  /** Resolves when the headers have arrived. */
  readonly begun = new Promise<Answer>((resolve, reject) => {
    this.#listener = () => (this.status > 0 ? resolve(this) : reject(this.#error));
  });

  /** Calls `listener` now, and whenever there is more to read. */
  watch(listener: () => void): void {
    this.#listener = listener;
    listener();
  }

  /** All that has arrived: undefined if that is nothing yet, and null at the end. Then throws, if the answer broke. */
  read(): Buffer | null | undefined {
    const chunks = this.#chunks;
    if (chunks.length === 0) {
      if (this.#error) throw this.#error;
      return this.#ended ? null : undefined;
    }
    this.#chunks = [];
    this.#size = 0;
    const bytes = chunks.length === 1 ? chunks[0] : Buffer.concat(chunks);
    this.#controller?.resume();
    return bytes;
  }

  /** The rest of the body. */
  bytes(maxBytes: number): Promise<Buffer> {
    const parts: Buffer[] = [];
    let size = 0;
    return new Promise((resolve, reject) =>
      this.watch(() => {
        try {
          for (let part = this.read(); part !== undefined; part = this.read()) {
            if (part === null)
              return resolve(parts.length === 1 && parts[0] ? parts[0] : Buffer.concat(parts));
            size += part.length;
            if (size <= maxBytes) parts.push(part);
            else
              this.cancel(new Refusal("upstream_error", "The provider's answer is too large. Ask for less."));
          }
        } catch (error) {
          reject(error);
        }
      }),
    );
  }

  async text(maxBytes: number): Promise<string> {
    return (await this.bytes(maxBytes)).toString();
  }

  /** Drops what is unread, and closes the connection unless the answer is complete. */
  cancel(reason: Error = CANCELLED): void {
    this.#chunks = [];
    this.#error ??= reason;
    if (!this.#ended) this.#controller?.abort(reason);
    this.#wake();
  }

  onRequestStart(controller: Dispatcher.DispatchController): void {
    this.#controller = controller;
    if (this.#error) controller.abort(this.#error);
  }

  onResponseStart(_: unknown, status: number, headers: IncomingHttpHeaders): void {
    if (status < 200) return;
    this.status = status;
    this.headers = headers;
    this.#wake();
  }

  onResponseData(controller: Dispatcher.DispatchController, chunk: Buffer): void {
    if (this.#error || chunk.length === 0) return;
    this.#chunks.push(chunk);
    this.#size += chunk.length;
    if (this.#size >= BUFFER_BYTES) controller.pause();
    this.#wake();
  }

  onResponseEnd(): void {
    this.#ended = true;
    this.#wake();
  }

  onResponseError(_: unknown, error: Error): void {
    this.#error ??= error;
    this.#wake();
  }

  /** Waits until undici has parsed all that the socket gave it, so that the listener gets that as one piece. */
  #wake(): void {
    if (this.#waking) return;
    this.#waking = true;
    void READY.then(() => {
      this.#waking = false;
      this.#listener?.();
    });
  }
}

// Both are made once: an error takes a stack trace, and `queueMicrotask` an async resource.
const CANCELLED = new Error("The call was cancelled.");
const READY = Promise.resolve();

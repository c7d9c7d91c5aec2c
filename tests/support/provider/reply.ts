import type { ServerResponse } from "node:http";

/** A response whose every wait also ends when the client leaves, so that no handler outlives its socket. */
export class Reply {
  readonly closed: Promise<{ completed: boolean }>;
  gone = false;
  readonly #response: ServerResponse;
  #wake = () => {};

  constructor(response: ServerResponse) {
    this.#response = response;
    this.closed = new Promise((resolve) => {
      response.once("close", () => {
        this.gone = true;
        this.#wake();
        resolve({ completed: response.writableFinished });
      });
    });
  }

  send(status: number, body: unknown, headers: Record<string, string> = {}) {
    if (this.gone) return;
    this.#response.setHeader("content-type", "application/json");
    for (const [name, value] of Object.entries(headers)) this.#response.setHeader(name, value);
    this.#response.statusCode = status;
    this.#response.end(typeof body === "string" || body instanceof Uint8Array ? body : JSON.stringify(body));
  }

  startStream(status = 200, contentType = "text/event-stream; charset=utf-8") {
    if (!this.gone) this.#response.writeHead(status, { "content-type": contentType }).flushHeaders();
  }

  /** Waits until the socket has taken each frame, so a slow reader slows the writer. */
  async write(frames: (string | Buffer)[]) {
    for (const frame of frames) await this.#wait((done) => this.#response.write(frame, done));
  }

  end() {
    if (!this.gone) this.#response.end();
  }

  async reset() {
    // A reset discards what the client has not read yet.
    await this.sleep(20);
    if (!this.gone) this.#response.socket?.resetAndDestroy();
  }

  async sleep(ms: number | undefined) {
    if (!ms) return;
    let timer: NodeJS.Timeout | undefined;
    await this.#wait((done) => {
      timer = setTimeout(done, ms);
    });
    clearTimeout(timer);
  }

  async until(promise: Promise<unknown> | undefined) {
    if (promise) await this.#wait((done) => promise.then(done, done));
  }

  #wait(begin: (done: () => void) => void) {
    return new Promise<void>((resolve) => {
      if (this.gone) return resolve();
      this.#wake = resolve;
      begin(() => resolve());
    });
  }
}

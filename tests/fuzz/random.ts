import { hash } from "node:crypto";

/** The same choices for the same seed, on any machine. */
export class Random {
  private block = Buffer.alloc(0);
  private drawn = 0;

  constructor(private readonly seed: number) {}

  below(limit: number): number {
    const at = (this.drawn++ % 16) * 4;
    if (at === 0) this.block = hash("sha512", `${this.seed}:${this.drawn}`, "buffer");
    return Math.floor((this.block.readUInt32BE(at) / 2 ** 32) * limit);
  }

  oneIn(count: number): boolean {
    return this.below(count) === 0;
  }

  pick<Item>(items: readonly Item[]): Item {
    return items[this.below(items.length)];
  }
}

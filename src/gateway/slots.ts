/**
 * A set for things that come and go with every request. A `Set` would link each table that it outgrows to the
 * next, and so keep finished requests alive until a full collection.
 */
export class Slots<Item> {
  readonly #slots: (Item | undefined)[] = [];
  readonly #free: number[] = [];

  get size(): number {
    return this.#slots.length - this.#free.length;
  }

  get items(): Item[] {
    return this.#slots.filter((item) => item !== undefined);
  }

  /** Returns the function that takes the item out again, to be called once. */
  add(item: Item): () => void {
    const slot = this.#free.pop() ?? this.#slots.length;
    this.#slots[slot] = item;
    return () => {
      this.#slots[slot] = undefined;
      this.#free.push(slot);
    };
  }
}

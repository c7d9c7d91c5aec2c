/** Larger batches save next to nothing more. */
const LARGEST_BATCH = 32;

interface Waiting<Item, Result> {
  item: Item;
  resolve(result: Result): void;
  reject(error: unknown): void;
}

/** Gathers the calls of one turn of the event loop, and runs them as one. `run` answers in the order it is asked. */
export function batched<Item, Result>(
  run: (items: Item[]) => Promise<Result[]>,
): (item: Item) => Promise<Result> {
  let waiting: Waiting<Item, Result>[] = [];

  async function send(batch: Waiting<Item, Result>[]): Promise<void> {
    if (waiting === batch) waiting = [];
    try {
      const results = await run(batch.map(({ item }) => item));
      for (const [index, { resolve }] of batch.entries()) resolve(results[index] as Result);
    } catch (error) {
      for (const { reject } of batch) reject(error);
    }
  }
  return (item) =>
    new Promise((resolve, reject) => {
      if (waiting.length === LARGEST_BATCH) waiting = [];
      if (waiting.push({ item, resolve, reject }) === 1) setImmediate(send, waiting);
    });
}

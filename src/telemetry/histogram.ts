/** From a cache hit to a long reasoning answer. */
export const BUCKETS_MS = [
  10,
  50,
  100,
  250,
  500,
  1000,
  2500,
  5000,
  10_000,
  20_000,
  40_000,
  80_000,
  160_000,
  320_000,
  Infinity,
];

export class Histogram {
  /** Not cumulative, so that an observation touches one. */
  readonly counts = BUCKETS_MS.map(() => 0);
  sumMs = 0;

  observe(ms: number): void {
    const bucket = BUCKETS_MS.findIndex((bound) => ms <= bound);
    this.counts[bucket] = (this.counts[bucket] ?? 0) + 1;
    // The clock can be set back.
    this.sumMs += Math.max(0, ms);
  }
}

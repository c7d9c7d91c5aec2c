/** Money is whole nano-dollars, which a number holds exactly up to nine million dollars. */
const NANOS_PER_USD = 1e9;

/** Far above any true cost. It keeps a provider's nonsense from overflowing a total. */
export const MOST_NANOS = 1e15;

export function toNanos(usd: number): number {
  // Scaling the whole dollars apart from the fraction keeps large amounts exact.
  const dollars = Math.trunc(usd);
  return dollars * NANOS_PER_USD + Math.round((usd - dollars) * NANOS_PER_USD);
}

export function toUsd(nanos: number): number {
  return nanos / NANOS_PER_USD;
}

/** Plain decimal dollars. `String` would write a small cost as "1.5e-7". */
export function formatUsd(nanos: number): string {
  const size = Math.round(Math.abs(nanos));
  let fraction = size % NANOS_PER_USD;
  const dollars = `${nanos < 0 ? "-" : ""}${Math.round((size - fraction) / NANOS_PER_USD)}`;
  if (fraction === 0) return dollars;
  let places = 9;
  for (; fraction % 10 === 0; places--) fraction /= 10;
  return `${dollars}.${String(fraction).padStart(places, "0")}`;
}

/**
 * From 0 to 100, or null without a review. It is the lower end of Wilson's interval, one standard error wide, around the
 * mean rating, so that a few good reviews count for less than many. docs/agents.md has the formula.
 */
export function trustScore(count: number, meanRating: number): number | null {
  if (count === 0) return null;
  const share = (meanRating - 1) / 4;
  const doubt = Math.sqrt(count * share * (1 - share) + 0.25);
  return Math.round((100 * (count * share + 0.5 - doubt)) / (count + 1));
}

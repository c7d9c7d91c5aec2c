import { InvalidArgumentError } from "commander";
import { splitList } from "../../format";

const UNIT_SECONDS: Record<string, number> = { s: 1, m: 60, h: 3600, d: 86_400 };

export function parseCount(text: string): number {
  if (!/^[1-9]\d*$/.test(text)) throw new InvalidArgumentError("Give a whole number from 1 up.");
  return Number(text);
}

export function parseSeconds(text: string): number {
  const [, amount, unit = ""] = /^([1-9]\d{0,5})([smhd])$/.exec(text) ?? [];
  if (!amount) throw new InvalidArgumentError("Give a time with its unit, such as 90s, 30m, 8h or 7d.");
  return Number(amount) * (UNIT_SECONDS[unit] ?? 0);
}

/** For a flag that takes commas and may be repeated. An unset shell variable must not mean "no limit". */
export function parseList(text: string, earlier: string[] = []): string[] {
  const entries = splitList(text);
  if (entries.length === 0) throw new InvalidArgumentError("Give one entry or more, with commas between.");
  return [...earlier, ...entries];
}

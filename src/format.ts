import type { McpGrant } from "./limits";

const CENTS = new Intl.NumberFormat("en-US", { style: "currency", currency: "USD" });
const FINE = new Intl.NumberFormat("en-US", {
  style: "currency",
  currency: "USD",
  maximumSignificantDigits: 3,
});

/** Cents from a dollar up. Below that, three significant digits, since one request can cost $0.000042. */
export function formatMoney(usd: number): string {
  const fine = FINE.format(usd);
  return /\.\d{3}/.test(fine) ? fine : CENTS.format(usd);
}

const UNITS = [
  ["d", 86_400_000],
  ["h", 3_600_000],
  ["min", 60_000],
] as const;

export function formatRelative(time: string, now: number): string {
  const ahead = Date.parse(time) - now;
  const distance = Math.abs(ahead);
  const unit = UNITS.find(([, ms]) => distance >= ms);
  // A server's clock may run a little ahead of the browser's.
  if (!unit) return ahead > 5000 ? "in under a minute" : "just now";
  const span = `${Math.round(distance / unit[1])} ${unit[0]}`;
  return ahead > 0 ? `in ${span}` : `${span} ago`;
}

export function formatCount(count: number, noun: string): string {
  return `${count.toLocaleString("en-US")} ${noun}${count === 1 ? "" : "s"}`;
}

/** The entries of a list that was typed with commas, spaces or line ends. */
export function splitList(text: string): string[] {
  return text.split(/[\s,]+/).filter(Boolean);
}

/** An actor as the audit trail has it, without the id that keeps one name from passing for another. */
export function formatActor(actor: string): string {
  return actor === "owner"
    ? "The admin key"
    : actor.replace(/ \(mem_\w+\)$/, "").replace(/\(mgk_\w+\)$/, "(management key)");
}

export function formatGrant({ name, tools }: McpGrant): string {
  return tools ? `${name} (${tools.join(", ")})` : name;
}

import { plain } from "./print";

/** Rows in columns. Those at `figures` are aligned to the right. */
export function columns(rows: string[][], figures: number[] = []): string {
  const cells = rows.map((row) => row.map(plain));
  const widths: number[] = [];
  for (const row of cells)
    for (const [at, cell] of row.entries()) widths[at] = Math.max(widths[at] ?? 0, cell.length);
  const pad = (cell: string, at: number): string =>
    figures.includes(at) ? cell.padStart(widths[at] ?? 0) : cell.padEnd(widths[at] ?? 0);
  return cells.map((row) => row.map(pad).join("  ").trimEnd()).join("\n");
}

/** A row for each item, under the names of `fields`. */
export function table<Item>(items: Item[], fields: Record<string, (item: Item) => string>): string {
  const rows = items.map((item) => Object.values(fields).map((cell) => cell(item)));
  const figures = Object.keys(fields).flatMap((_, at) =>
    rows.every((row) => /^\$?[\d,.]+$/.test(row[at] ?? "")) ? [at] : [],
  );
  return columns([Object.keys(fields), ...rows], figures);
}

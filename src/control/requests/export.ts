import { stringify } from "csv-stringify/sync";
import type { z } from "zod";
import { formatUsd, toNanos } from "../../pricing/money";
import type { Context } from "../context";
import { listRequests, type requestFilters } from "./list";
import { requestView } from "./view";

const COLUMNS = requestView.keyof().options;

/** Every record that the filters match, as CSV, a page at a time. */
export async function* exportRequests(
  context: Context,
  filters: z.infer<typeof requestFilters>,
): AsyncGenerator<string, void> {
  let cursor: string | null = null;
  do {
    const page: Awaited<ReturnType<typeof listRequests>> = await listRequests(context, {
      ...filters,
      limit: 500,
      cursor,
    });
    const rows = page.items.map((item) => ({
      ...item,
      costUsd: item.costUsd === null ? null : formatUsd(toNanos(item.costUsd)),
      warnings: item.warnings.join(" "),
      attempts: item.attempts
        .map(({ provider, model, status }) => `${provider}:${model}=${status}`)
        .join(" "),
    }));
    yield stringify(rows, {
      columns: COLUMNS,
      header: cursor === null,
      // Without the mark, Excel reads UTF-8 as a legacy code page.
      bom: cursor === null,
      record_delimiter: "windows",
      // Agents choose model names and user agents, and a spreadsheet would run one that begins like a formula.
      escape_formulas: true,
      // Some locales split on semicolons, which would let a formula begin in the middle of a value.
      quoted_string: true,
      cast: { boolean: String },
    });
    cursor = page.nextCursor;
  } while (cursor);
}

import { lt, type SQL } from "drizzle-orm";
import type { PgColumn } from "drizzle-orm/pg-core";
import { z } from "zod";
import { id } from "./fields";

export const pageInput = z.strictObject({
  limit: z.int().min(1).max(500).default(100),
  cursor: id.nullish(),
});
export type PageInput = z.infer<typeof pageInput>;

export const pageOf = <Item extends z.ZodType>(item: Item) =>
  z.object({ items: z.array(item), nextCursor: z.string().nullable() });

export interface Page<Item> {
  items: Item[];
  nextCursor: string | null;
}

/** Lists run newest first by id, and the cursor is the last id of the page before. */
export function afterCursor(column: PgColumn, { cursor }: PageInput): SQL | undefined {
  return cursor ? lt(column, cursor) : undefined;
}

/** Takes `limit + 1` rows: the extra one shows that there is a next page. */
export function toPage<Item extends { id: string }>(rows: Item[], { limit }: PageInput): Page<Item> {
  const items = rows.slice(0, limit);
  return { items, nextCursor: rows.length > limit ? (items.at(-1)?.id ?? null) : null };
}

/** For a list that is bounded, or ranked by something other than its ids. Without `limit` it comes whole. */
export const sliceInput = z.strictObject({
  limit: z.int().min(1).max(500).optional(),
  cursor: z
    .string()
    .regex(/^\d{1,9}$/, "is not a cursor of this list")
    .nullish(),
});

export function slice<Item>(
  all: Item[],
  { limit = Infinity, cursor }: z.infer<typeof sliceInput> = {},
): Page<Item> {
  const start = Number(cursor ?? 0);
  return {
    items: all.slice(start, start + limit),
    nextCursor: start + limit < all.length ? String(start + limit) : null,
  };
}

import type { UseInfiniteQueryResult } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { Button } from "./button";
import { ErrorNote } from "./error-note";
import { LoadFailure } from "./load-failure";
import { type Column, Table, TableSkeleton } from "./table";

interface Props<Item> {
  /** A plural noun, such as "tokens". */
  label: string;
  list: Omit<UseInfiniteQueryResult, "data"> & { data: Item[] | undefined };
  columns: Column<Item>[];
  empty: ReactNode;
}

/** A list in each of its states. Rows outlast a failed refresh, because their Kill may still work. */
export function PagedTable<Item extends { id: string }>({
  label,
  list,
  columns,
  empty,
}: Props<Item>): ReactNode {
  const { data: items, error } = list;
  if (!items) {
    return error ? (
      <LoadFailure what={label} message={error.message} onRetry={list.refetch} />
    ) : (
      <TableSkeleton />
    );
  }
  return (
    <div className="space-y-3">
      {error && <ErrorNote>This list may be out of date. {error.message}</ErrorNote>}
      {items.length > 0 ? <Table label={label} columns={columns} items={items} /> : empty}
      {list.hasNextPage && (
        <Button className="w-full" busy={list.isFetchingNextPage} onClick={() => list.fetchNextPage()}>
          Show older {label}
        </Button>
      )}
    </div>
  );
}

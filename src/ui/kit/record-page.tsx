import type { UseQueryResult } from "@tanstack/react-query";
import { isTRPCClientError } from "@trpc/client";
import { ChevronLeft, SearchX } from "lucide-react";
import Link from "next/link";
import type { ReactNode } from "react";
import type { AppRouter } from "../../api/router";
import { ButtonLink } from "./button";
import { EmptyState } from "./empty-state";
import { Loaded } from "./loaded";

interface Props<Data> {
  /** Its list is the page of its plural. */
  noun: string;
  query: UseQueryResult<Data>;
  children: (data: Data) => ReactNode;
}

/** The page of one record, with the way back to its list. */
export function RecordPage<Data>({ noun, query, children }: Props<Data>): ReactNode {
  const status = isTRPCClientError<AppRouter>(query.error) && query.error.data?.httpStatus;
  return (
    <>
      <Link
        href={`/${noun}s`}
        className="mb-2 -ml-1 inline-flex h-6 items-center gap-0.5 rounded-sm text-[13px] text-muted hover:text-ink"
      >
        <ChevronLeft className="size-4" />
        All {noun}s
      </Link>
      {status === 400 || status === 404 ? (
        <EmptyState
          icon={SearchX}
          title={`There is no such ${noun}`}
          text="Check the address, or find it in the list."
        >
          <ButtonLink href={`/${noun}s`}>Go to the list</ButtonLink>
        </EmptyState>
      ) : (
        <Loaded what={`this ${noun}`} query={query} height="h-96">
          {children}
        </Loaded>
      )}
    </>
  );
}

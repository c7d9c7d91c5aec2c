import { type UseInfiniteQueryResult, useInfiniteQuery } from "@tanstack/react-query";
import type { Page } from "../../control/paging";
import { api, type Key, type McpServer, type Token } from "./api";

export function useKeys(): UseInfiniteQueryResult<Key[]> {
  return useList(["keys"], (cursor) => api.keys.list.query({ cursor, limit: 500 }));
}

export function useMcpServers(): UseInfiniteQueryResult<McpServer[]> {
  return useList(["mcp-servers"], (cursor) => api.mcpServers.list.query({ cursor, limit: 500 }));
}

export function isLive({ status }: Token | Key): boolean {
  return status === "active" || status === "paused";
}

/** tRPC's own infinite query adds a `direction` field, which the API's strict inputs refuse. */
export function useList<Item>(
  key: unknown[],
  readPage: (cursor: string | undefined) => Promise<Page<Item>>,
  refreshMs?: number | false,
): UseInfiniteQueryResult<Item[]> {
  return useInfiniteQuery({
    queryKey: key,
    queryFn: ({ pageParam }) => readPage(pageParam || undefined),
    initialPageParam: "",
    getNextPageParam: (page) => page.nextCursor,
    select: ({ pages }) => pages.flatMap((page) => page.items),
    // With no rows to keep, each try would swap the error for the skeleton and back.
    refetchInterval: ({ state }) => state.data && refreshMs,
  });
}

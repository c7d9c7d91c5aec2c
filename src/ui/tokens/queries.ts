import {
  type InfiniteData,
  type UseInfiniteQueryResult,
  type UseQueryResult,
  useQuery,
  useQueryClient,
} from "@tanstack/react-query";
import type { Page } from "../../control/paging";
import { api, type Token } from "../data/api";
import { isLive, useList } from "../data/lists";
import { useLive } from "../data/live";
import { chatModels } from "./example-model";

const REFRESH_MS = 3000;

export function useToken(id: string): UseQueryResult<Token> {
  const refreshMs = useLive(REFRESH_MS);
  return useQuery({
    queryKey: ["token", id],
    queryFn: () => api.tokens.get.query({ id }),
    refetchInterval: ({ state }) => state.data !== undefined && refreshMs,
  });
}

export function useDescendants(id: string): UseQueryResult<Token[]> {
  return useQuery({
    queryKey: ["token", id, "descendants"],
    queryFn: async () => (await api.tokens.descendants.query({ id })).items,
    refetchInterval: useLive(REFRESH_MS),
  });
}

export function useChatModels(id: string): UseQueryResult<string[]> {
  return useQuery({
    queryKey: ["token", id, "models"],
    queryFn: async () => chatModels((await api.tokens.models.query({ id })).models),
  });
}

/** A token that ends while it is listed as live keeps its row, so that a kill is seen to have worked. */
export function useTokenList(live: boolean, query: string): UseInfiniteQueryResult<Token[]> {
  const client = useQueryClient();
  const key = ["tokens", { live, query }];

  async function readPage(cursor: string | undefined): Promise<Page<Token>> {
    const page = await api.tokens.list.query({ cursor, live, query: query || undefined });
    if (!live) return page;
    const shown = client.getQueryData<InfiniteData<Page<Token>>>(key)?.pages.flatMap(({ items }) => items);
    const belongsHere = ({ id }: Token): boolean => (!cursor || id < cursor) && id >= (page.nextCursor ?? "");
    const gone = shown?.filter(
      (token) => belongsHere(token) && !page.items.some(({ id }) => id === token.id),
    );
    const ended = (await Promise.all(gone?.map(finalState) ?? [])).filter((token) => !isLive(token));
    return { ...page, items: [...page.items, ...ended].sort((a, b) => (a.id < b.id ? 1 : -1)) };
  }
  return useList(key, readPage, useLive(REFRESH_MS));
}

/** Once a token has ended and its requests are settled, it need not be read again. */
async function finalState(token: Token): Promise<Token> {
  return isLive(token) || token.openRequests > 0 ? api.tokens.get.query({ id: token.id }) : token;
}

/** Tokens to choose from. It is not refreshed on a timer. */
export function useLiveTokens(): UseQueryResult<Token[]> {
  return useQuery({
    queryKey: ["live-tokens"],
    queryFn: async () => (await api.tokens.list.query({ live: true, limit: 500 })).items,
  });
}

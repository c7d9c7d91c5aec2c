import { MutationCache, QueryCache, QueryClient } from "@tanstack/react-query";
import { isTRPCClientError } from "@trpc/client";
import type { AppRouter } from "../../api/router";
import { goToSignIn } from "../session/session";

function leaveIfSignedOut(error: Error): void {
  if (isTRPCClientError<AppRouter>(error) && error.data?.httpStatus === 401) goToSignIn();
}

export function createQueryClient(): QueryClient {
  const client: QueryClient = new QueryClient({
    queryCache: new QueryCache({ onError: leaveIfSignedOut }),
    mutationCache: new MutationCache({
      onError: leaveIfSignedOut,
      // Not awaited: a kill is reported as done even while the lists cannot be read.
      onSuccess: () => void client.invalidateQueries(),
    }),
    // A browser that is offline still reaches localhost, and a kill must fail loudly rather than be queued.
    defaultOptions: {
      queries: { networkMode: "always", retry: false },
      // A mutation holds a provider's secret or a new token, which should not outlive its dialog.
      mutations: { networkMode: "always", gcTime: 0 },
    },
  });
  return client;
}

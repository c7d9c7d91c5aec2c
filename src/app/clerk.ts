import { auth, clerkClient } from "@clerk/nextjs/server";
import { LRUCache } from "lru-cache";
import type { Clerk } from "../api/clerk";
import { Refusal } from "../errors";
import { within } from "../within";

const LOOKUP_TIMEOUT_MS = 5000;

/** A session token holds no address. They are kept for a minute, which is as long as such a token lives. */
const addresses = new LRUCache<string, string[]>({
  max: 10_000,
  ttl: 60_000,
  fetchMethod: (userId) => within(LOOKUP_TIMEOUT_MS, lookUp(userId)).then((found) => found ?? unanswered()),
});

export const clerk: Clerk = {
  signedInUser: async () => (await auth()).userId ?? undefined,
  verifiedAddresses: (userId) => addresses.forceFetch(userId),
};

async function lookUp(userId: string): Promise<string[]> {
  try {
    const user = await (await clerkClient()).users.getUser(userId);
    if (user.banned) return [];
    return user.emailAddresses
      .filter(({ verification }) => verification?.status === "verified")
      .sort(
        (a, b) => Number(b.id === user.primaryEmailAddressId) - Number(a.id === user.primaryEmailAddressId),
      )
      .map(({ emailAddress }) => emailAddress);
  } catch (error) {
    return error instanceof Error && "status" in error && error.status === 404 ? [] : unanswered(error);
  }
}

function unanswered(cause?: unknown): never {
  const message =
    "Clerk did not confirm the account's address. Check CLERK_SECRET_KEY, or try again shortly.";
  throw new Refusal("store_unavailable", message, { retryAfterSeconds: 5, cause });
}
